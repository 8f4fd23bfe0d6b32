package org.hyperloss.internal.sampler;

import com.google.common.primitives.Doubles;
import org.apache.commons.rng.UniformRandomProvider;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Vector;

/**
 * Draws a column from any row of a matrix, in proportion to the row, in constant time by the alias
 * method. All the rows share flat arrays, and one table serves every generator.
 */
final class AliasTable {
  private final int[] rowStarts;
  private final int[] columns;
  private final int[] aliases;

  /** For each entry, the chance of its own column rather than its alias. */
  private final double[] keep;

  private final double[] sums;

  AliasTable(Matrix matrix) {
    this(matrix.rowStarts(), matrix.columns(), matrix.weights().inDoubles().values());
  }

  /** A table of one row. */
  AliasTable(Vector row) {
    this(new int[] {0, row.size()}, row.indices(), row.weights().inDoubles().values());
  }

  private AliasTable(int[] rowStarts, int[] columns, double[] weights) {
    this.rowStarts = rowStarts;
    this.columns = columns;
    aliases = columns.clone();
    keep = weights.clone();
    sums = new double[rowStarts.length - 1];
    int[] pending = new int[columns.length];
    for (int row = 0; row < sums.length; row++) {
      int from = rowStarts[row];
      int to = rowStarts[row + 1];
      for (int entry = from; entry < to; entry++) {
        sums[row] += weights[entry];
      }
      balance(from, to, (to - from) / sums[row], pending);
    }
  }

  /** Tops up each light entry from a heavy one. They are stacked from the two ends of the row. */
  private void balance(int from, int to, double scale, int[] pending) {
    int light = from;
    int heavy = to;
    for (int entry = from; entry < to; entry++) {
      keep[entry] *= scale;
      pending[keep[entry] < 1 ? light++ : --heavy] = entry;
    }
    while (light > from && heavy < to) {
      int taker = pending[--light];
      int giver = pending[heavy];
      aliases[taker] = columns[giver];
      keep[giver] -= 1 - keep[taker];
      if (keep[giver] < 1) {
        heavy++;
        pending[light++] = giver;
      }
    }
  }

  int draw(int row, UniformRandomProvider random) {
    int from = rowStarts[row];
    int length = rowStarts[row + 1] - from;
    if (length == 1) {
      return columns[from];
    }
    double point = random.nextDouble() * length;
    int entry = from + (int) point;
    return point - (int) point < keep[entry] ? columns[entry] : aliases[entry];
  }

  double sum(int row) {
    return sums[row];
  }

  Interval sums() {
    return new Interval(Doubles.min(sums), Doubles.max(sums), false);
  }
}
