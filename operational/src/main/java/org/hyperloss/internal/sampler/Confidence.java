package org.hyperloss.internal.sampler;

/**
 * Bounds on the expectation of a loss with a known range, from independent runs. Each is wrong with
 * at most a given chance, at any number of runs.
 *
 * <p>Half of that chance goes to the Chernoff bound in its relative-entropy form, which is best for
 * losses at the two ends of the range. The other half goes to the empirical Bernstein bound, which
 * is best when the variance is small. Both grow with the mean and the variance, so they stay true
 * when those are overstated: that is how they allow for runs that were cut off, and for rounding.
 */
final class Confidence {
  /**
   * A share of the largest loss. A sum is built from some thousands of additions in a task and then
   * one for each task, each wrong by at most 2^-53 of it, and a draw's chances by as little.
   */
  private static final double ROUNDING = 1e-9;

  private static final int BISECTIONS = 50;

  private Confidence() {}

  static double upper(Moments moments, Interval range, double failure) {
    if (Double.isInfinite(range.width())) {
      return range.high();
    }
    double mean = (moments.sum() + moments.cutOff() * range.high()) / moments.runs();
    return above(mean, moments, range, failure);
  }

  static double lower(Moments moments, Interval range, double failure) {
    if (Double.isInfinite(range.width())) {
      return range.low();
    }
    return -above(-moments.mean(), moments, range.negate(), failure);
  }

  private static double above(double mean, Moments moments, Interval range, double failure) {
    if (range.width() == 0 || !Double.isFinite(mean)) {
      return range.high();
    }
    double rounding = ROUNDING * range.magnitude();
    double share = (mean + rounding - range.low()) / range.width();
    double bound = range.low() + range.width() * chernoff(share, moments.runs(), failure / 2);
    double margin = bernstein(moments, range.width(), failure / 2);
    return range.clamp(rounding + (mean + margin < bound ? mean + margin : bound));
  }

  /** The largest expectation in [0, 1] under which a mean this low is not too unlikely. */
  private static double chernoff(double mean, long runs, double failure) {
    double allowed = -Math.log(failure) / runs;
    double low = Math.min(1, mean);
    double high = 1;
    for (int i = 0; i < BISECTIONS && low < high; i++) {
      double middle = (low + high) / 2;
      if (relativeEntropy(mean, middle) > allowed) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static double relativeEntropy(double p, double q) {
    return (p <= 0 ? 0 : p * Math.log(p / q)) + (1 - p) * Math.log1p((q - p) / (1 - q));
  }

  /** How far the expectation can be from the mean. */
  private static double bernstein(Moments moments, double width, double failure) {
    long runs = moments.runs();
    if (runs < 2) {
      return Double.POSITIVE_INFINITY;
    }
    double deviations = (1 + ROUNDING) * moments.sumOfSquares() - moments.sum() * moments.mean();
    double variance = (deviations + moments.cutOff() * width * width) / (runs - 1);
    double log = Math.log(2 / failure);
    return Math.sqrt(2 * variance * log / runs) + 7 * width * log / (3.0 * (runs - 1));
  }
}
