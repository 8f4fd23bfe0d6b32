package org.hyperloss.internal.sampler;

/**
 * What the options of one choice have lost so far, and which to try next. Later losses weigh more,
 * because what follows the choice keeps improving. It is a view of some cells of an array.
 */
record Bandit(double[] cells, int at) {
  /** How fast an option is given up as the evidence against it grows. */
  private static final double FOCUS = 0.2;

  /** How many standard errors are held against an option for having been tried little. */
  private static final double PESSIMISM = 0.5;

  /** Keeps a choice curious whose losses have all been the same. */
  private static final double LEAST_VARIANCE = 1e-200;

  private static final int BEST = 0;
  private static final int OPTIONS = 1;
  private static final int HABITUAL = 2;
  private static final int CHANGED = 3;
  private static final int TRIES = 4;
  private static final int MEAN = 5;
  private static final int VARIANCE = 6;

  /** From here, each option has its number of tries and then its mean loss. */
  private static final int RECORDS = 7;

  static int size(int options) {
    return RECORDS + 2 * options;
  }

  static Bandit create(int options, int habitual) {
    Bandit bandit = new Bandit(new double[size(options)], 0);
    bandit.start(options, habitual);
    return bandit;
  }

  /** Sets up cells that hold zeros. The habitual option is best until another beats it. */
  void start(int options, int habitual) {
    cells[at + OPTIONS] = options;
    cells[at + HABITUAL] = habitual;
    cells[at + BEST] = habitual;
  }

  int best() {
    return (int) cells[at + BEST];
  }

  /** The mean loss of the best option. */
  double value() {
    return mean(best());
  }

  long tries() {
    return (long) cells[at + TRIES];
  }

  /**
   * The option to try, given 64 random bits. With a chance of {@code curiosity} it considers an
   * option at random, and takes it the more rarely the more surely that is worse than the best.
   */
  int draw(long bits, double curiosity) {
    int best = best();
    int option = (int) (((bits & 0xffffffffL) * options()) >>> 32);
    double dice = (bits >>> 32) * 0x1p-32;
    double gap = Math.max(0, mean(option) - mean(best));
    double evidence = FOCUS * gap * gap * tries(option);
    double room = (curiosity - dice) * (cells[at + VARIANCE] + LEAST_VARIANCE);
    return dice * evidence < room && tries(best) > 0 ? option : best;
  }

  /** Says whether this is the first change since the last review. */
  boolean learn(int option, double loss) {
    int record = at + RECORDS + 2 * option;
    cells[record + 1] += (loss - cells[record + 1]) * weight(++cells[record]);
    double weight = weight(++cells[at + TRIES]);
    double surprise = loss - cells[at + MEAN];
    cells[at + MEAN] += weight * surprise;
    cells[at + VARIANCE] = (1 - weight) * (cells[at + VARIANCE] + weight * surprise * surprise);
    return cells[at + CHANGED]++ == 0;
  }

  /** The weight of the latest loss, if the n-th counts n times as much as the first. */
  private static double weight(double count) {
    return 2 / (count + 1);
  }

  /** Makes best the option whose mean is least after allowing for its error. */
  void review() {
    int best = habitual();
    double least = cautiousMean(best);
    for (int option = 0; option < options(); option++) {
      if (option != best && mean(option) < least && cautiousMean(option) < least) {
        least = cautiousMean(option);
        best = option;
      }
    }
    cells[at + BEST] = best;
    cells[at + CHANGED] = 0;
  }

  private double cautiousMean(int option) {
    return tries(option) == 0
        ? Double.POSITIVE_INFINITY
        : mean(option) + PESSIMISM * Math.sqrt(cells[at + VARIANCE] / tries(option));
  }

  /** The best option if it beats the habitual one by this many standard errors, or else that. */
  int choose(double caution) {
    double error = Math.sqrt(cells[at + VARIANCE] * (1 / tries(best()) + 1 / tries(habitual())));
    return mean(habitual()) - value() < caution * error ? habitual() : best();
  }

  private int options() {
    return (int) cells[at + OPTIONS];
  }

  private int habitual() {
    return (int) cells[at + HABITUAL];
  }

  private double tries(int option) {
    return cells[at + RECORDS + 2 * option];
  }

  private double mean(int option) {
    return cells[at + RECORDS + 2 * option + 1];
  }
}
