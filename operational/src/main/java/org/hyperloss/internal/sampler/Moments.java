package org.hyperloss.internal.sampler;

/** Sums over measured runs, in which a run that was cut off counts as 0. */
record Moments(long runs, long cutOff, double sum, double sumOfSquares) {
  static final Moments NONE = new Moments(0, 0, 0, 0);

  Moments plus(Moments other) {
    return new Moments(
        runs + other.runs,
        cutOff + other.cutOff,
        sum + other.sum,
        sumOfSquares + other.sumOfSquares);
  }

  double mean() {
    return sum / runs;
  }
}
