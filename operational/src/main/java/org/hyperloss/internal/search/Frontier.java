package org.hyperloss.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.hyperloss.internal.number.Vector;
import org.jspecify.annotations.Nullable;

/**
 * One spell of growth of the {@link LowerBound}, where it matters most.
 *
 * <p>The gap at the prior is at most the sum of the errors along the {@link Flow}, each weighted by
 * the flow there, so tasks are done in order of flow times error. An arm that was never expanded
 * has all of its gap as its error, and one expanded long ago has some of it. An edge has the part
 * of its gap that the gaps at the points of its mixture do not explain, and is cured by a point of
 * its own.
 */
final class Frontier {
  /** Expanding needs no new point, and the points' bounds are weak until it is done. */
  private static final double UNEXPANDED_WEIGHT = 8;

  private static final double STALE_WEIGHT = 1;

  /** Below 1, so that every edge with a gap gets its turn. */
  private static final double EXPLAINED_WEIGHT = 0.97;

  /** Once tasks are this much less urgent than the first, the flow is traced anew instead. */
  private static final double CUT = 0.05;

  /** Tasks within a wave run in parallel, and so cannot use each other's points. */
  private static final int WAVES = 8;

  private final LowerBound lower;
  private final UpperBound upper;
  private final Flow flow;
  private final long began;
  private final PriorityQueue<Task> queue = new PriorityQueue<>();
  private final Set<Arm> wave = new LinkedHashSet<>();
  private final List<Arm> founders = new ArrayList<>();

  /** To give the arm's edge a point, or with no edge to expand the arm. */
  private record Task(double urgency, Arm arm, @Nullable ArmEdge edge) implements Comparable<Task> {
    @Override
    public int compareTo(Task other) {
      return Double.compare(other.urgency, urgency);
    }
  }

  Frontier(LowerBound lower, UpperBound upper, Flow flow) {
    this.lower = lower;
    this.upper = upper;
    this.flow = flow;
    began = lower.expansions();
  }

  /** Expands about {@code quota} arms at most, starting from those that the flow visits. */
  void grow(List<Arm> visited, long quota) {
    for (Arm arm : visited) {
      double staleness = 1 - arm.expandedAt() / (began + 1.0);
      push(
          (arm.isExpanded() ? STALE_WEIGHT * staleness : UNEXPANDED_WEIGHT)
              * arm.traffic().weight(),
          arm,
          null);
      visit(arm);
    }
    double cut = queue.isEmpty() ? 0 : CUT * queue.element().urgency;
    while (lower.expansions() < began + quota && hasTaskAbove(cut)) {
      while (wave.size() < Math.max(2, quota / WAVES) && hasTaskAbove(cut)) {
        start(queue.remove());
      }
      expandWave();
      founders.forEach(arm -> arm.points().publish(arm.point()));
      founders.clear();
    }
  }

  private boolean hasTaskAbove(double cut) {
    return !queue.isEmpty() && queue.element().urgency >= cut;
  }

  private void start(Task task) {
    if (task.edge == null) {
      if (task.arm.expandedAt() <= began) {
        wave.add(task.arm);
      }
    } else if (!task.edge.isAtPoint()) {
      attach(task.arm, task.edge, task.urgency);
    }
  }

  /** Unless a fresh look at the upper bound shows that it is less urgent than it seemed. */
  private void attach(Arm arm, ArmEdge edge, double urgency) {
    Vector belief = arm.option().child(arm.belief(), edge.outcome());
    edge.noteUpper(upper.at(edge.points().stage().number(), belief));
    if (arm.traffic().flow * error(edge) < urgency / 2) {
      push(arm.traffic().flow * error(edge), arm, edge);
      return;
    }
    boolean isNew = lower.attach(edge, belief).isPresent();
    Arm next = target(edge);
    next.traffic().flow += arm.traffic().flow * Dense.mass(belief);
    if (!next.isExpanded()) {
      wave.add(next);
    }
    if (isNew) {
      founders.add(next);
    }
  }

  private static Arm target(ArmEdge atPoint) {
    return atPoint.points().arm(atPoint.mixture().points()[0], atPoint.option());
  }

  /** Goes on to any other option that then looks best at the same point. */
  private void expandWave() {
    while (!wave.isEmpty()) {
      List<Arm> batch = List.copyOf(wave);
      wave.clear();
      lower.expand(batch);
      for (Arm arm : batch) {
        Arm best = arm.best();
        best.traffic().flow = Math.max(best.traffic().flow, arm.traffic().flow);
        if (best.isExpanded()) {
          flow.measure(best);
          visit(best);
        } else {
          wave.add(best);
        }
      }
    }
  }

  private void visit(Arm arm) {
    Arm.Traffic traffic = arm.traffic();
    traffic.due += Math.sqrt(traffic.weight());
    for (ArmEdge edge : arm.edges()) {
      if (!edge.isAtPoint()) {
        push(traffic.flow * error(edge), arm, edge);
      } else if (!target(edge).isExpanded() && target(edge).traffic().flow == 0) {
        Arm next = target(edge);
        next.traffic().flow = traffic.flow * edge.mixture().weights()[0];
        flow.measure(next);
        push(UNEXPANDED_WEIGHT * next.traffic().weight(), next, null);
      }
    }
  }

  private static double error(ArmEdge edge) {
    Mixture mixture = edge.mixture();
    double explained = 0;
    for (int i = 0; i < mixture.points().length; i++) {
      double gap = edge.points().arm(mixture.points()[i], edge.option()).traffic().gap;
      explained += Double.isFinite(gap) ? mixture.weights()[i] * gap : 0;
    }
    return edge.gap() - EXPLAINED_WEIGHT * Math.min(edge.gap(), explained);
  }

  private void push(double urgency, Arm arm, @Nullable ArmEdge edge) {
    if (urgency > arm.points().range().slack()) {
      queue.add(new Task(urgency, arm, edge));
    }
  }
}
