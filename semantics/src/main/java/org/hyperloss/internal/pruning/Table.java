package org.hyperloss.internal.pruning;

import java.util.Arrays;

/**
 * A growing list of rows that can all be valued at a belief quickly.
 *
 * <p>A long table also keeps its numbers column by column. Valuing it then reads only the columns
 * that the belief weights, in loops that the compiler turns into vector instructions.
 */
final class Table {
  private static final int SHORT = 24;

  private Row[] rows = new Row[4];
  private double[][] columns = {};
  private int size;

  int size() {
    return size;
  }

  Row row(int index) {
    return rows[index];
  }

  void add(Row row) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      for (int column = 0; column < columns.length; column++) {
        columns[column] = Arrays.copyOf(columns[column], rows.length);
      }
    }
    rows[size++] = row;
    if (size > SHORT) {
      transpose(size - 1);
    } else if (size == SHORT) {
      columns = new double[row.values.length][rows.length];
      for (int index = 0; index < size; index++) {
        transpose(index);
      }
    }
  }

  private void transpose(int index) {
    double[] values = rows[index].values;
    for (int column = 0; column < values.length; column++) {
      columns[column][index] = values[column];
    }
  }

  /** Writes the worth of each row, from the given one on, at its own index. */
  void value(Belief belief, int from, double[] worth) {
    if (size - from < SHORT) {
      for (int index = from; index < size; index++) {
        worth[index] = belief.dot(rows[index].values);
      }
      return;
    }
    Arrays.fill(worth, from, size, 0);
    for (int k = 0; k < belief.size(); k += 4) {
      addFourColumns(belief, k, from, worth);
    }
  }

  private void addFourColumns(Belief belief, int k, int from, double[] worth) {
    double[] a = column(belief, k);
    double[] b = column(belief, k + 1);
    double[] c = column(belief, k + 2);
    double[] d = column(belief, k + 3);
    double timesA = weight(belief, k);
    double timesB = weight(belief, k + 1);
    double timesC = weight(belief, k + 2);
    double timesD = weight(belief, k + 3);
    for (int index = from, end = size; index < end; index++) {
      worth[index] +=
          timesA * a[index] + timesB * b[index] + (timesC * c[index] + timesD * d[index]);
    }
  }

  private double[] column(Belief belief, int k) {
    return columns[belief.columns()[Math.min(k, belief.size() - 1)]];
  }

  private static double weight(Belief belief, int k) {
    return k < belief.size() ? belief.weights()[k] : 0;
  }
}
