package org.hyperloss.internal.sampler;

import org.jspecify.annotations.Nullable;

/**
 * All that the resolver has seen and chosen on arriving at an event: one node of the {@link
 * HistoryTree}.
 */
final class History implements KeyedTable.Entry {
  final @Nullable History parent;

  /** The step from the parent. */
  final Step step;

  /** Where its cells start in the tree's array. */
  final int node;

  final int depth;
  final KeyedTable<History> children = new KeyedTable<>();

  /** How the runs that got no further ended, if there is a guess to make. */
  @Nullable RegretTally tally;

  /**
   * An observation or a choice, and the event that came next.
   *
   * @param key the observation's key, or the option
   * @param habitual the option that the habits take at the event, if it is a choice
   */
  record Step(long key, Object observation, int event, int habitual) {}

  History(@Nullable History parent, Step step, int node) {
    this.parent = parent;
    this.step = step;
    this.node = node;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  @Override
  public long key() {
    return step.key;
  }

  int event() {
    return step.event;
  }

  /** The guess of the longest beginning of this history that has one. */
  Action guess() {
    for (History known = this; known != null; known = known.parent) {
      if (known.tally != null) {
        return known.tally.guess();
      }
    }
    return Action.Habitual.ACTION;
  }
}
