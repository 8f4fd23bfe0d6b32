package org.hyperloss.internal.pruning;

import static java.util.Objects.requireNonNull;

import org.hyperloss.internal.number.Vector;
import org.jspecify.annotations.Nullable;

/** A vector, or a sum of vectors, as dense doubles in the coordinates of a {@link Layout}. */
final class Row {
  final double[] values;
  private final @Nullable Row left;
  private final @Nullable Row right;
  private volatile @Nullable Vector vector;

  Row(double[] values, Vector vector) {
    this.values = values;
    this.left = null;
    this.right = null;
    this.vector = vector;
  }

  private Row(double[] values, Row left, Row right) {
    this.values = values;
    this.left = left;
    this.right = right;
  }

  Row plus(Row other) {
    double[] sum = new double[values.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = values[i] + other.values[i];
    }
    return new Row(sum, this, other);
  }

  boolean isSum() {
    return left != null;
  }

  /** The vector that the doubles stand for. Most sums are dropped without ever being formed. */
  Vector vector() {
    Vector known = vector;
    if (known == null) {
      known = requireNonNull(left).vector().plus(requireNonNull(right).vector());
      vector = known;
    }
    return known;
  }
}
