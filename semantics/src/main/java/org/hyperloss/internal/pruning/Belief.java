package org.hyperloss.internal.pruning;

import java.util.Arrays;

/** Weights on the first {@code size} of these distinct columns of a {@link Layout}. */
record Belief(int[] columns, double[] weights, int size) {
  double dot(double[] values) {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += weights[k] * values[columns[k]];
    }
    return sum;
  }

  /** Whether the weights, none of them negative, sum to about 1. */
  boolean isNormal() {
    double mass = 0;
    for (int k = 0; k < size; k++) {
      mass += weights[k];
    }
    return mass > 0.5 && mass < 1.5;
  }

  /** The belief that is this share of the way to the other, with no negative weight. */
  Belief towards(Belief other, double share) {
    int[] both = Arrays.copyOf(other.columns, size + other.size);
    double[] mixed = new double[both.length];
    for (int k = 0; k < other.size; k++) {
      mixed[k] = share * other.weights[k];
    }
    int count = other.size;
    for (int k = 0; k < size; k++) {
      if (weights[k] > 0) {
        int at = 0;
        while (at < other.size && both[at] != columns[k]) {
          at++;
        }
        at = at < other.size ? at : count++;
        both[at] = columns[k];
        mixed[at] += (1 - share) * weights[k];
      }
    }
    return new Belief(both, mixed, count);
  }
}
