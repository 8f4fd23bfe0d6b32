package org.hyperloss.internal.sampler;

import org.jspecify.annotations.Nullable;

/** The total regret of each final action over some runs. */
final class Tally {
  private static final class Hits implements Table.Entry {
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

  private final Menu menu;
  private final double[] listed;
  private final Table<Hits> hits = new Table<>();
  private @Nullable Hits mostHit;
  private long runs;
  private double habitual;
  private double worst;

  Tally(Menu menu) {
    this.menu = menu;
    this.listed = new double[menu.listed().size()];
  }

  /** Roughly its size in words. */
  int footprint() {
    return 12 + listed.length + 10 * hits.size();
  }

  /** Counts one run. Unless it {@code mayGrow}, values that it has not met yet are left out. */
  void add(Outcome outcome, double habitualRegret, boolean mayGrow) {
    add(1, outcome.regrets(), habitualRegret, outcome.worstRegret());
    for (Action.Guessed guess : outcome.rightGuesses()) {
      hit(guess, 1, mayGrow || mostHit == null);
    }
  }

  void add(Tally other) {
    add(other.runs, other.listed, other.habitual, other.worst);
    for (Hits theirs : other.hits.entries()) {
      hit(theirs.guess, theirs.count, true);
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

  private void hit(Action.Guessed guess, long count, boolean mayGrow) {
    Hits found = hits.find(guess.key());
    if (found == null) {
      if (!mayGrow) {
        return;
      }
      found = new Hits(guess);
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
    } else if (action instanceof Action.Guessed guess) {
      Hits found = hits.find(guess.key());
      return found == null ? runs : runs - found.count;
    }
    return habitual;
  }
}
