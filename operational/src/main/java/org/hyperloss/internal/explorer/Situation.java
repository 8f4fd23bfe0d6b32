package org.hyperloss.internal.explorer;

import java.util.List;
import org.hyperloss.internal.mdp.Option;
import org.hyperloss.internal.mdp.Vertex;
import org.hyperloss.internal.number.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A belief at a node: all that matters of a history to the rest of a run. Situations are equal if
 * their beliefs are, which in doubles means equal to 40 bits.
 */
final class Situation extends Vertex {
  final int node;
  final Vector belief;
  final int states;

  /** The situation in which this one was first met. */
  final @Nullable Situation parent;

  /** How many situations were expanded before its parent. */
  final int rank;

  /** How many were expanded before it. */
  int expansion;

  /** The last step of {@link BranchAndBound} that asked for it. */
  int step;

  /** The last survey of {@link LoopExploration} that met it. */
  int survey;

  /** How often {@link BranchAndBound} has come to it. */
  int attempts;

  /** Roughly how likely a good resolver is to come here, for {@link LoopExploration}. */
  double reach;

  /** The course of the only option, where that is much cheaper to keep than to follow again. */
  @Nullable Kept kept;

  record Kept(Course course, Option option) {}

  /** Whether a {@link GainTable} settled it, so that no situations were made for what follows. */
  boolean scored;

  private final Vector key;
  private final int hash;

  Situation(int node, Vector belief, @Nullable Situation parent) {
    this.node = node;
    this.belief = belief;
    this.parent = parent;
    states = belief.size();
    rank = parent == null ? 0 : parent.expansion;
    key = belief.coarsened();
    hash = 31 * key.hashCode() + node;
  }

  static Situation target(Option option, int k) {
    return (Situation) option.target(k);
  }

  /** The options must have no targets. */
  void settleBy(List<Option> last) {
    open(last);
    accept(belief.isExact() ? cheapest(last) : estimate());
    settle();
  }

  /** The total difference from the belief of an equal situation. */
  double distanceTo(Situation other) {
    if (belief.isExact()) {
      return 0;
    }
    double[] mine = belief.weights().inDoubles().values();
    double[] theirs = other.belief.weights().inDoubles().values();
    double distance = 0;
    for (int k = 0; k < mine.length; k++) {
      distance += Math.abs(mine[k] - theirs[k]);
    }
    return distance;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Situation that
            && hash == that.hash
            && node == that.node
            && key.equals(that.key));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
