package org.hyperloss.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.hyperloss.internal.job.Job;

/**
 * Follows the resolver that the {@link LowerBound} suggests, from the prior through the mixtures,
 * to see how often it comes to each arm and how far apart the bounds are there.
 */
final class Flow {
  private static final int MOST_SWEEPS = 50;

  /** Flow is only a guide, so less than this share of an arm's is not passed on. */
  private static final double SMALL_SHARE = 0.1;

  private final LowerBound lower;
  private final UpperBound upper;
  private final Job job;

  Flow(LowerBound lower, UpperBound upper, Job job) {
    this.lower = lower;
    this.upper = upper;
    this.job = job;
  }

  /** The arms with flow, measured. It is followed while flow times gap is above the negligible. */
  List<Arm> trace(double negligible) {
    List<Arm> arms = lower.arms();
    for (Arm arm : arms) {
      arm.traffic().flow = 0;
      arm.traffic().pending = 0;
    }
    lower.root().update();
    send(1, lower.root());
    boolean moving = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && moving; sweep++) {
      moving = false;
      // Sending can add arms.
      for (int i = 0; i < arms.size(); i++) {
        moving |= passOn(arms.get(i), negligible);
      }
      job.budget().spend(arms.size());
    }
    arms.forEach(arm -> arm.traffic().flow += arm.traffic().pending);
    List<Arm> visited = arms.stream().filter(arm -> arm.traffic().flow > 0).toList();
    measure(visited);
    return visited;
  }

  private static boolean passOn(Arm arm, double negligible) {
    Arm.Traffic traffic = arm.traffic();
    double amount = traffic.pending;
    if (amount <= SMALL_SHARE * traffic.flow || amount * traffic.gap <= negligible) {
      return false;
    }
    traffic.flow += amount;
    traffic.pending = 0;
    for (ArmEdge edge : arm.edges()) {
      send(amount, edge);
    }
    return true;
  }

  private static void send(double amount, ArmEdge edge) {
    int[] points = edge.mixture().points();
    double[] weights = edge.mixture().weights();
    for (int i = 0; i < points.length; i++) {
      edge.points().arm(points[i], edge.option()).traffic().pending += amount * weights[i];
    }
  }

  void measure(List<Arm> arms) {
    job.forEach(arms.size(), i -> measure(arms.get(i)));
  }

  void measure(Arm arm) {
    double above = upper.at(arm.stage(), arm.belief());
    arm.traffic().gap = Math.max(0, above - arm.points().least(arm.point()));
  }

  /** The beliefs of all the arms that have had attention. */
  List<UpperBound.Spot> allSpots() {
    return spots(
        lower.arms().stream().filter(a -> a.isExpanded() || a.traffic().flow > 0).toList());
  }

  /** The beliefs that are most due for a backup, which is taken as given. */
  List<UpperBound.Spot> dueSpots(int count) {
    List<Arm> chosen =
        lower.arms().stream()
            .filter(arm -> arm.traffic().due > 0)
            .sorted(Comparator.comparingDouble(arm -> -arm.traffic().due))
            .limit(count)
            .toList();
    chosen.forEach(arm -> arm.traffic().due = 0);
    return spots(chosen);
  }

  /** Later stages and newer points first, since the earlier ones build on them. */
  private static List<UpperBound.Spot> spots(List<Arm> arms) {
    SortedSet<Arm> distinct =
        new TreeSet<>(Comparator.comparingInt(Arm::stage).thenComparingInt(Arm::point).reversed());
    distinct.addAll(arms);
    return distinct.stream().map(arm -> new UpperBound.Spot(arm.stage(), arm.belief())).toList();
  }
}
