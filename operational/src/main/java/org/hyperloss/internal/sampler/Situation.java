package org.hyperloss.internal.sampler;

import org.jspecify.annotations.Nullable;

/**
 * Something that the resolver can know at an event, and what the search has learnt there. In the
 * tree it is a whole history, and among the {@link Habits} only the latest observation.
 *
 * <p>Runs read situations in parallel while none changes. Then each is updated by one thread.
 */
final class Situation implements Table.Entry {
  /** How many standard errors a guess must win by while the search is under way. */
  private static final double CAUTION = 0.75;

  final int event;

  /** The observation that leads here from the parent, or else a placeholder. */
  final Object observation;

  /** By the key of an observation, or by an option. */
  final Table<Situation> children = new Table<>();

  /** Present at a choice. */
  final @Nullable Bandit bandit;

  /** A fingerprint of the way here from the root. */
  final long address;

  final int depth;

  /** The runs whose last situation this was. */
  long runs;

  /** How those runs ended, if there is a guess to make. */
  @Nullable Tally tally;

  /** The guess for runs that get no further, unless there is none yet. */
  @Nullable Action guess;

  /** How many runs found no child here. */
  long misses;

  boolean awaitsReview;

  private final long key;

  /** A root. */
  Situation(int event, @Nullable Bandit bandit) {
    this(event, bandit, 0, "", event, 0);
  }

  private Situation(
      int event, @Nullable Bandit bandit, long key, Object observation, long address, int depth) {
    this.event = event;
    this.bandit = bandit;
    this.key = key;
    this.observation = observation;
    this.address = address;
    this.depth = depth;
  }

  @Override
  public long key() {
    return key;
  }

  Situation addChild(long childKey, Object seen, int childEvent, @Nullable Bandit childBandit) {
    Situation child =
        new Situation(
            childEvent, childBandit, childKey, seen, Keys.pair(address, childKey), depth + 1);
    children.add(child);
    return child;
  }

  /** Roughly its size in words, without its tally. */
  int footprint() {
    return 20 + (bandit == null ? 0 : 8 + 2 * bandit.options());
  }

  /** Brings its decisions up to date with what it has learnt. */
  void review() {
    if (bandit != null) {
      bandit.review();
    }
    if (tally != null) {
      guess =
          depth == 0 ? tally.best() : tally.choose(tally.best(), Action.Habitual.ACTION, CAUTION);
    }
    awaitsReview = false;
  }
}
