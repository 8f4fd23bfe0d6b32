package org.hyperloss.internal.sampler;

import org.jspecify.annotations.Nullable;

/** The total regret of each final action over some runs. */
final class RegretTally {
  /** How many standard errors a guess must beat the habit by while the search is under way. */
  private static final double CAUTION = 0.75;

  private static final int MANY_VALUES = 512;
  private static final int WORDS_PER_VALUE = 10;

  private static final class Hits implements KeyedTable.Entry {
    final Action.Guessed guess;
    final long key;
    long count;

    Hits(Action.Guessed guess) {
      this.guess = guess;
      this.key = guess.key();
    }

    @Override
    public long key() {
      return key;
    }
  }

  private final ActionMenu menu;
  private final double[] listed;
  private final KeyedTable<Hits> hits = new KeyedTable<>();
  private @Nullable Hits mostHit;
  private long runs;
  private double habitual;
  private double worst;
  private long runsAtReview;
  private Action leader;
  private Action guess = Action.Habitual.ACTION;

  RegretTally(ActionMenu menu) {
    this.menu = menu;
    this.listed = new double[menu.listed().size()];
    this.leader = menu.first();
  }

  /** Roughly the words that a new one takes. */
  static int size(ActionMenu menu) {
    return 16 + menu.listed().size();
  }

  long runs() {
    return runs;
  }

  /** The best action at the last review. */
  Action leader() {
    return leader;
  }

  /** The same, unless the habits did about as well. */
  Action guess() {
    return guess;
  }

  boolean isReviewed() {
    return runsAtReview == runs;
  }

  void review() {
    leader = best();
    guess = choose(leader, Action.Habitual.ACTION, CAUTION);
    runsAtReview = runs;
  }

  /**
   * Counts one run, and gives the words that it grew by. Unless it {@code mayGrow}, values that it
   * has not met yet are left out.
   */
  int add(ActionLosses outcome, double habitualRegret, boolean mayGrow) {
    int values = hits.size();
    add(1, outcome.regrets(), habitualRegret, outcome.worstRegret());
    for (Action.Guessed right : outcome.rightGuesses()) {
      hit(right, 1, mayGrow || mostHit == null);
    }
    return WORDS_PER_VALUE * (hits.size() - values);
  }

  /** Once it has many values, it leaves out new ones that the other has met just once. */
  void add(RegretTally other) {
    add(other.runs, other.listed, other.habitual, other.worst);
    for (Hits theirs : other.hits.entries()) {
      hit(theirs.guess, theirs.count, theirs.count > 1 || hits.size() < MANY_VALUES);
    }
  }

  private void add(long moreRuns, double[] regrets, double habitualRegret, double worstRegret) {
    runs += moreRuns;
    habitual += habitualRegret;
    worst += worstRegret;
    for (int column = 0; column < listed.length; column++) {
      listed[column] += regrets[column];
    }
  }

  private void hit(Action.Guessed right, long count, boolean mayGrow) {
    Hits found = hits.find(right.key());
    if (found == null) {
      if (!mayGrow) {
        return;
      }
      found = new Hits(right);
      hits.add(found);
    }
    found.count += count;
    if (mostHit == null || found.count > mostHit.count) {
      mostHit = found;
    }
  }

  /** The action with the least regret. */
  Action best() {
    Action best = mostHit == null ? menu.first() : mostHit.guess;
    double least = regret(best);
    for (int column = 0; column < listed.length; column++) {
      if (listed[column] < least) {
        least = listed[column];
        best = menu.listed().get(column);
      }
    }
    return best;
  }

  /**
   * The challenger if it has less regret by roughly this many standard errors, or else the holder.
   */
  Action choose(Action challenger, Action holder, double caution) {
    double gain = regret(holder) - regret(challenger);
    double both = regret(holder) + regret(challenger);
    // The two differ only on runs where one has some regret, and one has less than the worst.
    double variance = Math.max(0, Math.min(both, 2 * worst - both)) * both / runs;
    return gain > caution * Math.sqrt(variance) ? challenger : holder;
  }

  private double regret(Action action) {
    if (action instanceof Action.Listed one) {
      return listed[one.column()];
    } else if (action instanceof Action.Guessed one) {
      Hits found = hits.find(one.key());
      return found == null ? runs : runs - found.count;
    }
    return habitual;
  }
}
