package org.hyperloss.internal.pruning;

/** The least and the second least worth among some rows, at one belief. */
record Podium(double least, double runnerUp) {
  static final Podium EMPTY = new Podium(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  static final Podium ZERO = new Podium(0, Double.POSITIVE_INFINITY);

  /** Among the rows of both. */
  Podium or(Podium other) {
    double loser = Math.max(least, other.least);
    return new Podium(
        Math.min(least, other.least), Math.min(loser, Math.min(runnerUp, other.runnerUp)));
  }

  /** Among the sums of one row from each. */
  Podium plus(Podium other) {
    return new Podium(
        least + other.least, Math.min(least + other.runnerUp, runnerUp + other.least));
  }
}
