package org.hyperloss.internal.refinement.simplex;

import java.util.Arrays;
import java.util.List;
import org.hyperloss.internal.number.Vector;

/**
 * Inequalities in doubles, scaled so that each bound is -1, 0 or 1 and no entry is larger than 1.
 * Scaling does not change which bases are feasible.
 */
final class ScaledSystem {
  private final List<Vector> columns;
  private final double[][] values;
  private final double[] bounds;

  ScaledSystem(Inequalities system) {
    columns = system.columns();
    bounds = system.bounds().toDoubles(system.rows());
    values = new double[columns.size()][];
    Arrays.setAll(values, column -> columns.get(column).weights().inDoubles().values().clone());
    divideRows(bounds);
    Arrays.setAll(bounds, row -> Math.signum(bounds[row]));
    double[] largestInRow = bounds.clone();
    for (int column = 0; column < values.length; column++) {
      normalise(values[column]);
      int[] rows = columns.get(column).indices();
      for (int k = 0; k < rows.length; k++) {
        largestInRow[rows[k]] =
            Math.max(Math.abs(largestInRow[rows[k]]), Math.abs(values[column][k]));
      }
    }
    divideRows(largestInRow);
  }

  private void divideRows(double[] divisors) {
    for (int column = 0; column < values.length; column++) {
      int[] rows = columns.get(column).indices();
      for (int k = 0; k < rows.length; k++) {
        values[column][k] /= divisors[rows[k]] == 0 ? 1 : Math.abs(divisors[rows[k]]);
      }
    }
  }

  private static void normalise(double[] column) {
    double largest = Double.MIN_NORMAL;
    for (double value : column) {
      largest = Math.max(largest, Math.abs(value));
    }
    for (int k = 0; k < column.length; k++) {
      column[k] /= largest;
    }
  }

  double[] bounds() {
    return bounds.clone();
  }

  /** The number of entries in a column. */
  int length(int column) {
    return values[column].length;
  }

  /** Overwrites an array with a variable's column, which for a slack is a unit vector. */
  void load(int variable, double[] dense) {
    Arrays.fill(dense, 0);
    if (variable >= values.length) {
      dense[variable - values.length] = 1;
      return;
    }
    int[] rows = columns.get(variable).indices();
    for (int k = 0; k < rows.length; k++) {
      dense[rows[k]] = values[variable][k];
    }
  }

  /** The product of a dense row with a variable's column. */
  double dot(double[] dense, int variable) {
    if (variable >= values.length) {
      return dense[variable - values.length];
    }
    int[] rows = columns.get(variable).indices();
    double[] column = values[variable];
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += dense[rows[k]] * column[k];
    }
    return sum;
  }
}
