package org.hyperloss.internal.sampler;

/**
 * What the options of one choice have lost so far, and which to try next. Later losses weigh more,
 * because what follows the choice keeps improving.
 */
final class Bandit {
  private static final double PESSIMISM = 1;
  private static final double FOCUS = 0.1;
  private static final double RECENCY = 2;

  /** For each option, its number of tries and then its mean loss. */
  private final double[] records;

  private final int habitual;
  private int best;
  private double tries;
  private double mean;
  private double variance;

  Bandit(int options, int habitual) {
    this.records = new double[2 * options];
    this.habitual = habitual;
    this.best = habitual;
  }

  int options() {
    return records.length / 2;
  }

  int habitual() {
    return habitual;
  }

  int best() {
    return best;
  }

  /** The mean loss of the best option. */
  double value() {
    return meanOf(best);
  }

  /**
   * The option to try, given 64 random bits. With a chance of {@code curiosity} it considers an
   * option at random, and takes it the more rarely the more surely that is worse than the best.
   */
  int draw(long bits, double curiosity) {
    double dice = (bits >>> 32) * 0x1p-32;
    if (dice >= curiosity || triesOf(best) == 0) {
      return best;
    }
    int option = (int) (((bits & 0xffffffffL) * options()) >>> 32);
    double gap = Math.max(0, meanOf(option) - value());
    double evidence = FOCUS * gap * gap * triesOf(option);
    return dice * evidence <= (curiosity - dice) * variance ? option : best;
  }

  void learn(int option, double loss) {
    records[2 * option + 1] += (loss - meanOf(option)) * weight(++records[2 * option]);
    double weight = weight(++tries);
    double surprise = loss - mean;
    mean += weight * surprise;
    variance = (1 - weight) * (variance + weight * surprise * surprise);
  }

  private static double weight(double count) {
    return RECENCY / (count + RECENCY - 1);
  }

  /** Makes best the option whose mean is least after adding some standard errors. */
  void review() {
    double least = cautiousMean(habitual);
    best = habitual;
    for (int option = 0; option < options(); option++) {
      if (triesOf(option) > 0 && meanOf(option) < least && cautiousMean(option) < least) {
        least = cautiousMean(option);
        best = option;
      }
    }
  }

  private double cautiousMean(int option) {
    return triesOf(option) == 0
        ? Double.POSITIVE_INFINITY
        : meanOf(option) + PESSIMISM * Math.sqrt(variance / triesOf(option));
  }

  /** The best option if it beats the habitual one by this many standard errors, or else that. */
  int choose(double caution) {
    double error = Math.sqrt(variance / triesOf(best) + variance / triesOf(habitual));
    return meanOf(habitual) - value() < caution * error ? habitual : best;
  }

  private double triesOf(int option) {
    return records[2 * option];
  }

  private double meanOf(int option) {
    return records[2 * option + 1];
  }
}
