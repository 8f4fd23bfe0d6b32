package org.hyperloss.internal.wpl;

/** A function worth at least the true one, and at most {@code error} more for each unit of mass. */
record Approximation(LossFunction function, double error) {
  static Approximation exactly(LossFunction function) {
    return new Approximation(function, 0);
  }
}
