package org.hyperloss.internal.search;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;

/**
 * The bound from below: {@link Points} at each stage, joined by {@link Arm}s and {@link ArmEdge}s
 * into a finite decision process. Its resolver is told which part of a mixture holds, though only
 * after picking the next option, and so does at least as well as the real one. Finding mixtures is
 * slow, but sweeping over those already found is fast, and carries each gain round every cycle.
 */
final class LowerBound {
  /** Roughly the work of updating one edge. */
  private static final long EDGE_WORK = 32;

  private final StagedProblem staged;
  private final UpperBound upper;
  private final Job job;
  private final List<Points> points = new ArrayList<>();
  private final List<Arm> arms = new ArrayList<>();
  private final ArmEdge root;
  private long expansions;
  private int expandedArms;

  /** The upper bound is read only to note the gaps of new edges. */
  LowerBound(StagedProblem staged, UpperBound upper, Job job) {
    this.staged = staged;
    this.upper = upper;
    this.job = job;
    for (Stage stage : staged.stages()) {
      job.budget().checkMemory();
      points.add(new Points(stage, staged.range(), arms::add));
    }
    root = new ArmEdge(new StageOption.Child(0, 0, staged.prior()), points.get(0));
    attach(root, staged.prior()).ifPresent(root.points()::publish);
  }

  List<Points> points() {
    return points;
  }

  /** Oldest first. */
  List<Arm> arms() {
    return arms;
  }

  /** The edge to the prior. */
  ArmEdge root() {
    return root;
  }

  double atPrior() {
    double byCorners =
        new ArmEdge(new StageOption.Child(0, 0, staged.prior()), root.points()).update();
    return Math.max(byCorners, root.update()) - staged.range().slack();
  }

  long expansions() {
    return expansions;
  }

  int expandedArms() {
    return expandedArms;
  }

  /**
   * Leads an edge to the point of its belief, which inherits its bounds. Returns it if it is new.
   */
  OptionalInt attach(ArmEdge edge, Vector belief) {
    Points at = edge.points();
    int known = at.find(belief);
    int point = known >= 0 ? known : at.add(belief);
    double mass = Dense.mass(belief);
    double allowance = at.range().slack() + Points.distance(belief) * at.range().width();
    for (int option = 0; option < at.options(); option++) {
      at.raise(point, option, (edge.bound(option) - Double.MIN_NORMAL) / mass - allowance);
    }
    edge.attach(point, belief);
    job.monitor().count(known < 0 ? Counter.BELIEFS : Counter.CACHE_HITS, 1);
    return known < 0 ? OptionalInt.of(point) : OptionalInt.empty();
  }

  /** Finds mixtures for the arms' edges, or better ones, in parallel. */
  void expand(List<Arm> batch) {
    job.forEach(batch.size(), i -> expand(batch.get(i)));
    for (Arm arm : batch) {
      expandedArms += arm.isExpanded() ? 0 : 1;
      arm.stamp(++expansions);
      arm.update();
    }
    job.budget().checkMemory();
  }

  /** Writes only to the arm and its edges. */
  private void expand(Arm arm) {
    long started = job.monitor().isProfiling() ? System.nanoTime() : 0;
    double cost = Dense.dot(arm.belief(), arm.option().cost());
    List<ArmEdge> edges = new ArrayList<>();
    for (StageOption.Child child : arm.option().children(arm.belief())) {
      if (child.stage() == Stage.END) {
        cost += staged.ending().risk(child.belief());
      } else if (arm.isExpanded()) {
        edges.add(interpolate(arm.edges().get(edges.size()), child));
      } else {
        edges.add(newEdge(child));
      }
    }
    arm.expand(cost, edges);
    if (job.monitor().isProfiling()) {
      job.monitor().charge(arm.option().span(), System.nanoTime() - started);
    }
  }

  private ArmEdge newEdge(StageOption.Child child) {
    ArmEdge edge = new ArmEdge(child, points.get(child.stage()));
    int point = edge.points().find(child.belief());
    if (point < 0) {
      return interpolate(edge, child);
    }
    edge.attach(point, child.belief());
    return edge;
  }

  /** Even an edge that is at its own point may do better through others that got more attention. */
  private ArmEdge interpolate(ArmEdge edge, StageOption.Child child) {
    Interpolation.improve(edge, child.belief(), job);
    if (!edge.isAtPoint()) {
      edge.noteUpper(upper.at(child.stage(), child.belief()));
    }
    return edge;
  }

  /**
   * Sweeps over some arms, newest first, until what further sweeps would add at the prior seems to
   * be within the tolerance.
   */
  void settle(List<Arm> some, double tolerance, int mostSweeps) {
    WorkCounter counter = new WorkCounter(job.budget());
    List<Arm> expanded = Lists.reverse(some).stream().filter(Arm::isExpanded).toList();
    double previous = 0;
    for (int sweep = 0; sweep < mostSweeps; sweep++) {
      double rise = 0;
      for (Arm arm : expanded) {
        rise += arm.traffic().flow * arm.update();
        counter.add(EDGE_WORK * arm.edges().size() + 1);
      }
      // The rises shrink about geometrically, which gives the sum of those to come.
      if (rise * rise <= tolerance * Math.max(0, previous - rise)) {
        return;
      }
      previous = rise;
    }
  }

  /** Lets interpolation see how far the points' bounds have risen. */
  void refreshFaces() {
    points.forEach(at -> at.faces().forEach(face -> face.refresh(at)));
  }
}
