package org.hyperloss.internal.lowering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Weights;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Span;

/** Builds an exact matrix row by row. */
final class MatrixBuilder {
  private final Span span;
  private final List<Rational> weights = new ArrayList<>();
  private int[] rowStarts = new int[8];
  private int[] columns = new int[8];
  private int rows;

  MatrixBuilder(Span span) {
    this.span = span;
  }

  /** Adds an entry to the current row, in a column that the row does not have yet. */
  void add(int column, Rational weight) {
    if (weights.size() == columns.length) {
      Limit.TRANSITIONS.check(columns.length + 1, span);
      columns = Arrays.copyOf(columns, 2 * columns.length);
    }
    columns[weights.size()] = column;
    weights.add(weight);
  }

  void endRow() {
    if (++rows == rowStarts.length) {
      rowStarts = Arrays.copyOf(rowStarts, 2 * rows);
    }
    rowStarts[rows] = weights.size();
  }

  boolean isRowEmpty(int row) {
    return rowStarts[row] == rowStarts[row + 1];
  }

  boolean isIdentity(int columnCount) {
    if (rows != columnCount || weights.size() != rows) {
      return false;
    }
    for (int row = 0; row < rows; row++) {
      if (rowStarts[row] != row || columns[row] != row || !weights.get(row).equals(Rational.ONE)) {
        return false;
      }
    }
    return true;
  }

  Matrix build(int columnCount) {
    return new Matrix(
        columnCount,
        Arrays.copyOf(rowStarts, rows + 1),
        Arrays.copyOf(columns, weights.size()),
        Weights.of(weights));
  }
}
