package org.hyperloss.internal.sampler;

import java.util.List;

/** Sums over measured runs, in which a run that was cut off counts as 0. */
record Moments(long runs, long cutOff, double sum, double sumOfSquares) {
  static final Moments NONE = new Moments(0, 0, 0, 0);

  static Moments total(List<Moments> parts) {
    return parts.stream().reduce(NONE, Moments::plus);
  }

  Moments plus(Moments other) {
    return new Moments(
        runs + other.runs,
        cutOff + other.cutOff,
        sum + other.sum,
        sumOfSquares + other.sumOfSquares);
  }

  double variance() {
    return sumOfSquares / runs - mean() * mean();
  }

  double mean() {
    return sum / runs;
  }
}
