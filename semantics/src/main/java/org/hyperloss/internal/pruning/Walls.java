package org.hyperloss.internal.pruning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The boundary of a cell. It starts from the walls known to the parent cell. Of the walls from a
 * long table, only those that a belief has crossed are ever built.
 */
final class Walls {
  static final Walls NONE = new Walls();

  /** How far outside a wall a belief may stray. That can keep a row, and never drops one. */
  private static final double LEEWAY = 1e-11;

  /** The beliefs at which the chosen row is the least of a table. */
  private record Side(Table table, Row chosen, @Nullable Side next) {}

  private final @Nullable Side sides;
  private final @Nullable Side longSides;
  private Constraint[] known;

  /** For each known wall, the difference of its rows, scaled to a largest magnitude of 1. */
  private Row[] normals;

  private int count;

  private Walls() {
    sides = null;
    longSides = null;
    known = new Constraint[0];
    normals = new Row[0];
  }

  /** The part of the parent in which the chosen row is the least of the table. */
  Walls(Walls parent, Table table, Row chosen) {
    sides = new Side(table, chosen, parent.sides);
    longSides = table.isShort() ? parent.longSides : new Side(table, chosen, parent.longSides);
    count = parent.count;
    known = Arrays.copyOf(parent.known, count + Math.min(table.size(), 16));
    normals = Arrays.copyOf(parent.normals, known.length);
    for (int index = 0; table.isShort() && index < table.size(); index++) {
      if (table.row(index) != chosen) {
        add(table.row(index), chosen, table.row(index).directionFrom(chosen));
      }
    }
  }

  private void add(Row rival, Row chosen, Row normal) {
    if (count == known.length) {
      known = Arrays.copyOf(known, 2 * count);
      normals = Arrays.copyOf(normals, 2 * count);
    }
    known[count] = new Constraint(rival, chosen, true);
    normals[count++] = normal;
  }

  /** A wall that the belief is outside, if there is any. */
  @Nullable Constraint crossedBy(ColumnBelief belief, Scanner scanner) {
    int crossed = scanner.leastBelow(normals, count, belief, -LEEWAY, null);
    if (crossed >= 0) {
      return known[crossed];
    }
    for (Side side = longSides; side != null; side = side.next) {
      double worth = belief.dot(side.chosen.values);
      double level = worth - 64 * Layout.ROUNDING * Math.abs(worth);
      Row rival = scanner.leastBelow(side.table, belief, level, side.chosen);
      if (rival != null) {
        Row normal = rival.directionFrom(side.chosen);
        if (belief.dot(normal.values) < -LEEWAY) {
          add(rival, side.chosen, normal);
          return known[count - 1];
        }
      }
    }
    return null;
  }

  /** Every wall, for exact arithmetic. */
  List<Constraint> all() {
    List<Constraint> all = new ArrayList<>();
    for (Side side = sides; side != null; side = side.next) {
      for (int index = 0; index < side.table.size(); index++) {
        all.add(new Constraint(side.table.row(index), side.chosen, true));
      }
    }
    return all;
  }
}
