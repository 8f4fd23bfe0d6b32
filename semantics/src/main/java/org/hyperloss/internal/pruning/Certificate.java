package org.hyperloss.internal.pruning;

import java.util.Arrays;
import java.util.List;

/**
 * Weighted constraints that bound what a candidate can gain on its rivals within a cell.
 *
 * <p>Any weights y ≥ 0 do. With g = rival - own, no wall's g is worth less than 0 in the cell, so
 * the gain is at most the largest entry of Σ y·g, over the sum of the rivals' weights. Computing
 * that from n constraints errs by less than 2n + 4 roundings of Σ y·|g|.
 */
final class Certificate {
  /** A smaller weight counts as 0, which keeps products far from underflow. */
  private static final double NEGLIGIBLE = 1e-150;

  private final Layout layout;
  private final Constraint[] constraints;
  private final double[] weights;
  private final double[] sum;
  private int size;

  Certificate(Layout layout) {
    this.layout = layout;
    constraints = new Constraint[layout.width()];
    weights = new double[layout.width()];
    sum = new double[layout.width()];
  }

  void clear() {
    size = 0;
  }

  void add(Constraint constraint, double weight) {
    constraints[size] = constraint;
    weights[size++] = weight > NEGLIGIBLE ? weight : 0;
  }

  List<Constraint> constraints() {
    return Arrays.asList(constraints).subList(0, size);
  }

  /** A proved bound on the gain, for the vectors that the rows stand for. */
  double gain() {
    Arrays.fill(sum, 0);
    double rivalWeight = 0;
    double totalWeight = 0;
    for (int k = 0; k < size; k++) {
      accumulate(constraints[k], weights[k]);
      rivalWeight += constraints[k].isWall() ? 0 : weights[k];
      totalWeight += weights[k];
    }
    double largest = Double.NEGATIVE_INFINITY;
    for (double entry : sum) {
      largest = entry > largest ? entry : largest;
    }
    return rivalWeight > 0 && totalWeight * layout.magnitude() < Double.MAX_VALUE / 4
        ? (largest + 2 * layout.noise() * totalWeight) / rivalWeight
        : Double.POSITIVE_INFINITY;
  }

  private void accumulate(Constraint constraint, double weight) {
    double[] rival = constraint.rival().values;
    double[] own = constraint.own().values;
    double slip = (size + 4) * Layout.ROUNDING * weight;
    for (int i = 0; i < sum.length; i++) {
      double difference = rival[i] - own[i];
      sum[i] += weight * difference + slip * Math.abs(difference);
    }
  }
}
