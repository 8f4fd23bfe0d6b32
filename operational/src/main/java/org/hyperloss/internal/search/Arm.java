package org.hyperloss.internal.search;

import java.util.List;
import org.hyperloss.internal.number.Vector;

/** One option at one point. Once expanded, its bound is a cost plus the bounds of its edges. */
final class Arm {
  private final Points points;
  private final int point;
  private final int option;
  private final Traffic traffic = new Traffic();
  private List<ArmEdge> edges = List.of();

  /** What is paid at once, or at the end if an outcome leads there. */
  private double cost;

  private long expandedAt;

  /** What {@link Flow} and {@link Frontier} know of an arm. No bound rests on it. */
  static final class Traffic {
    /** How often the resolver that the lower bound suggests comes here. */
    double flow;

    /** Flow that has not yet been passed on. */
    double pending;

    /** The distance between the bounds at the point, when last measured. */
    double gap = Double.POSITIVE_INFINITY;

    /** Grows while the point goes without a backup. */
    double due;

    double weight() {
      return flow * gap;
    }
  }

  Arm(Points points, int point, int option) {
    this.points = points;
    this.point = point;
    this.option = option;
  }

  Points points() {
    return points;
  }

  int point() {
    return point;
  }

  Traffic traffic() {
    return traffic;
  }

  List<ArmEdge> edges() {
    return edges;
  }

  /** The number of its last expansion among all of them, from 1. */
  long expandedAt() {
    return expandedAt;
  }

  boolean isExpanded() {
    return expandedAt > 0;
  }

  Vector belief() {
    return points.belief(point);
  }

  int stage() {
    return points.stage().number();
  }

  StageOption option() {
    return points.stage().options().get(option);
  }

  /** The arm with the least bound at the same point. */
  Arm best() {
    return points.arm(point, points.bestOption(point));
  }

  void expand(double paid, List<ArmEdge> outcomes) {
    cost = paid;
    edges = outcomes;
  }

  void stamp(long expansion) {
    expandedAt = expansion;
  }

  /** Recomputes the bound from the edges, and says how much it rose. */
  double update() {
    double bound = cost - points.range().slack();
    for (int i = 0; i < edges.size(); i++) {
      bound += edges.get(i).update();
    }
    return points.raise(point, option, bound);
  }
}
