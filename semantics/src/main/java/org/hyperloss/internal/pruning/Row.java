package org.hyperloss.internal.pruning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.hyperloss.internal.number.Vector;
import org.jspecify.annotations.Nullable;

/** A vector, or a sum of vectors, as dense doubles in the coordinates of a {@link Layout}. */
final class Row {
  final double[] values;
  private final @Nullable Row left;
  private final @Nullable Row right;
  private volatile @Nullable Vector vector;

  Row(double[] values, @Nullable Vector vector) {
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

  /** Adds a row that is not itself a sum. */
  Row plus(Row other) {
    double[] sum = new double[values.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = values[i] + other.values[i];
    }
    return new Row(sum, this, other);
  }

  /** The largest difference in any column. */
  double distanceFrom(Row other) {
    double distance = 0;
    for (int i = 0; i < values.length; i++) {
      double difference = Math.abs(values[i] - other.values[i]);
      distance = difference > distance ? difference : distance;
    }
    return distance;
  }

  /** This row minus the other, scaled to a largest magnitude of 1. It stands for no vector. */
  Row directionFrom(Row other) {
    double[] direction = new double[values.length];
    double factor = 1 / Math.max(Double.MIN_NORMAL, distanceFrom(other));
    for (int i = 0; i < direction.length; i++) {
      direction[i] = factor * (values[i] - other.values[i]);
    }
    return new Row(direction, null);
  }

  /** The rows, none of them a sum, that this one adds up. */
  Set<Row> terms() {
    Set<Row> terms = new HashSet<>();
    Row rest = this;
    for (; rest.left != null; rest = rest.left) {
      terms.add(requireNonNull(rest.right));
    }
    terms.add(rest);
    return terms;
  }

  boolean isSum() {
    return left != null;
  }

  /** The vector that the doubles stand for. Most sums are dropped without ever being formed. */
  Vector vector() {
    Vector known = vector;
    return known != null ? known : addUp();
  }

  private Vector addUp() {
    Deque<Row> unformed = new ArrayDeque<>();
    Row rest = this;
    for (; rest.vector == null; rest = requireNonNull(rest.left)) {
      unformed.push(rest);
    }
    Vector sum = rest.vector;
    for (Row row : unformed) {
      sum = sum.plus(requireNonNull(row.right).vector());
      row.vector = sum;
    }
    return sum;
  }
}
