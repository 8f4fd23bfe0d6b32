package org.hyperloss.internal.explorer;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The one situation for each belief at each node. Threads fill it a batch at a time, and of equal
 * situations it keeps the one whose parent comes first, so it is the same on any number of threads.
 */
final class BeliefTable {
  private final Map<Situation, Situation> table = new ConcurrentHashMap<>();
  private int expansions;
  private int firstOfBatch;

  int size() {
    return table.size();
  }

  /** Numbers the parents of the situations that will be offered next. */
  void startBatch(List<Situation> parents) {
    firstOfBatch = expansions;
    for (Situation parent : parents) {
      parent.expansion = expansions++;
    }
  }

  /**
   * Returns the equal situation from an earlier batch. If there is none, this one may be completed
   * and entered, and {@link #get} tells after the batch which was kept.
   */
  @Nullable Situation offer(Situation situation, UnaryOperator<Situation> complete) {
    Situation known = table.get(situation);
    if (known == null || situation.rank < known.rank) {
      table.merge(
          situation,
          complete.apply(situation),
          (old, other) -> other.rank < old.rank ? other : old);
    }
    return known != null && known.rank < firstOfBatch ? known : null;
  }

  Situation get(Situation equal) {
    return requireNonNull(table.get(equal));
  }
}
