package org.hyperloss.internal.pruning;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds least rows for one thread, in a buffer that it reuses, and counts the work. */
final class Scanner {
  private double[] worth = new double[16];
  private long work;

  /** The worth of each row from the given one on, valid until the next scan. */
  double[] value(Table table, Belief belief, int from) {
    if (worth.length < table.size()) {
      worth = new double[2 * table.size()];
    }
    table.value(belief, from, worth);
    work += (long) (table.size() - from) * belief.size();
    return worth;
  }

  /** The first of the least rows, if it is worth less than the level. */
  @Nullable Row leastBelow(Table table, Belief belief, double level, @Nullable Row except) {
    double[] values = value(table, belief, 0);
    double least = level;
    int found = -1;
    for (int index = 0, size = table.size(); index < size; index++) {
      if (values[index] < least && table.row(index) != except) {
        least = values[index];
        found = index;
      }
    }
    return found < 0 ? null : table.row(found);
  }

  /** The two least sums of one row from each table. */
  Podium podium(List<Table> tables, Belief belief) {
    Podium podium = Podium.ZERO;
    for (int k = 0; k < tables.size(); k++) {
      podium = podium.plus(podium(tables.get(k), belief));
    }
    return podium;
  }

  private Podium podium(Table table, Belief belief) {
    double[] values = value(table, belief, 0);
    double least = Double.POSITIVE_INFINITY;
    double runnerUp = least;
    for (int index = 0, size = table.size(); index < size; index++) {
      if (values[index] < runnerUp) {
        runnerUp = Math.max(least, values[index]);
        least = Math.min(least, values[index]);
      }
    }
    return new Podium(least, runnerUp);
  }

  void addWork(long units) {
    work += units;
  }

  long work() {
    return work;
  }
}
