package org.hyperloss.internal.sampler;

/**
 * What each action loses in one final state, as the least loss and each action's regret above it.
 *
 * @param regrets those of the listed actions, by column
 * @param rightGuesses one for each bayes term; any other guess has regret 1
 */
record ActionLosses(
    double least, double[] regrets, double worstRegret, Action.Guessed[] rightGuesses) {
  /** Takes over the array of losses. */
  static ActionLosses of(double[] losses, Action.Guessed... rightGuesses) {
    double least = rightGuesses.length > 0 ? 0 : Double.MAX_VALUE;
    double most = rightGuesses.length > 0 ? 1 : 0;
    for (double loss : losses) {
      least = Math.min(least, loss);
      most = Math.max(most, loss);
    }
    for (int column = 0; column < losses.length; column++) {
      losses[column] -= least;
    }
    return new ActionLosses(least, losses, most - least, rightGuesses);
  }

  double regret(Action action) {
    if (action instanceof Action.Listed listed) {
      return regrets[listed.column()];
    }
    for (Action.Guessed right : rightGuesses) {
      if (right.key() == ((Action.Guessed) action).key()) {
        return 0;
      }
    }
    return 1;
  }
}
