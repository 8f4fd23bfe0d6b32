package org.hyperloss.internal.pruning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The boundary of a cell, of which only the walls that a belief has crossed are ever built. */
final class Walls {
  static final Walls NONE = new Walls(null);

  /** How far outside a wall a belief may stray. That can keep a row, and never drops one. */
  private static final double LEEWAY = 1e-11;

  /** A wall with the difference of its rows, scaled to a largest magnitude of 1. */
  private record Wall(Constraint constraint, double[] normal) {}

  private final @Nullable Cell cell;
  private Wall[] known = {};
  private int count;

  Walls(@Nullable Cell cell) {
    this.cell = cell;
  }

  /** A wall that the belief is outside, if there is any. */
  @Nullable Constraint crossedBy(Belief belief, Scanner scanner) {
    Constraint crossed = mostCrossed(belief, 0);
    if (crossed != null || cell == null) {
      return crossed;
    }
    int before = count;
    for (Cell at = cell; at != null; at = at.parent()) {
      if (at.table().size() > 1) {
        discover(at, belief, scanner);
      }
    }
    return mostCrossed(belief, before);
  }

  private @Nullable Constraint mostCrossed(Belief belief, int from) {
    Constraint found = null;
    double least = -LEEWAY;
    for (int k = from; k < count; k++) {
      double distance = belief.dot(known[k].normal);
      if (distance < least) {
        least = distance;
        found = known[k].constraint;
      }
    }
    return found;
  }

  private void discover(Cell at, Belief belief, Scanner scanner) {
    double[] own = at.chosen().values;
    double worth = belief.dot(own);
    Row rival =
        scanner.leastBelow(at.table(), belief, worth - 1e-14 * Math.abs(worth), at.chosen());
    if (rival == null) {
      return;
    }
    double[] normal = new double[own.length - 1];
    Simplex.direction(rival.values, own, normal);
    if (belief.dot(normal) < -LEEWAY) {
      if (count == known.length) {
        known = Arrays.copyOf(known, 2 * count + 8);
      }
      known[count++] = new Wall(new Constraint(rival, at.chosen(), true), normal);
    }
  }

  /** Every wall, for exact arithmetic. */
  List<Constraint> all() {
    List<Constraint> all = new ArrayList<>();
    for (Cell at = cell; at != null; at = at.parent()) {
      for (int index = 0; index < at.table().size(); index++) {
        all.add(new Constraint(at.table().row(index), at.chosen(), true));
      }
    }
    return all;
  }
}
