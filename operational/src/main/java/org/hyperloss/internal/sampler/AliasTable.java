package org.hyperloss.internal.sampler;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Vector;

/**
 * Draws a column from any row of a matrix, in proportion to the row, in constant time by the alias
 * method. All the rows share flat arrays, and one table serves every generator.
 */
final class AliasTable {
  private final int[] rowStarts;

  /** For each entry, its own column and then its alias. */
  private final int[] outcomes;

  /** For each entry, the chance of its own column rather than its alias, out of 2^63. */
  private final long[] thresholds;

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
    outcomes = new int[2 * columns.length];
    Arrays.setAll(outcomes, i -> columns[i / 2]);
    sums = new double[rowStarts.length - 1];
    double[] shares = weights.clone();
    int[] pending = new int[columns.length];
    for (int row = 0; row < sums.length; row++) {
      for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
        sums[row] += weights[entry];
      }
      balance(row, shares, pending);
    }
    thresholds = Arrays.stream(shares).mapToLong(share -> (long) (share * 0x1p63)).toArray();
  }

  /** Tops up each light entry from a heavy one. They are stacked from the two ends of the row. */
  private void balance(int row, double[] shares, int[] pending) {
    int from = rowStarts[row];
    int to = rowStarts[row + 1];
    int light = from;
    int heavy = to;
    for (int entry = from; entry < to; entry++) {
      shares[entry] *= (to - from) / sums[row];
      pending[shares[entry] < 1 ? light++ : --heavy] = entry;
    }
    while (light > from && heavy < to) {
      int taker = pending[--light];
      int giver = pending[heavy];
      outcomes[2 * taker + 1] = outcomes[2 * giver];
      shares[giver] -= 1 - shares[taker];
      if (shares[giver] < 1) {
        heavy++;
        pending[light++] = giver;
      }
    }
  }

  /** Multiplies a random fraction by the row's length, and uses both parts. */
  int draw(int row, UniformRandomProvider random) {
    long twiceLength = 2L * (rowStarts[row + 1] - rowStarts[row]);
    if (twiceLength == 2) {
      return outcomes[2 * rowStarts[row]];
    }
    long fraction = random.nextLong() >>> 1;
    int entry = rowStarts[row] + (int) Math.multiplyHigh(fraction, twiceLength);
    long rest = (fraction * twiceLength) >>> 1;
    return outcomes[2 * entry + (int) ((thresholds[entry] - rest) >>> 63)];
  }

  double sum(int row) {
    return sums[row];
  }

  Interval sums() {
    return new Interval(Doubles.min(sums), Doubles.max(sums), false);
  }
}
