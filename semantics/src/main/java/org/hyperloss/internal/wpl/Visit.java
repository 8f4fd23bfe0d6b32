package org.hyperloss.internal.wpl;

/**
 * A node of a core in one round of each bounded loop around it.
 *
 * @param node the number of that node. A {@link Node.Loop} only passes on what follows it,
 *     restricted to {@code blocks}; such a visit also stands on each way out of a round.
 * @param blocks the states that can occur
 * @param next the visit at each of the node's successors, or {@link #NOWHERE}
 * @param last for the head of an unbounded loop the last visit inside it, or else {@link #NOWHERE}
 */
record Visit(int node, KnownBlocks blocks, int[] next, int last) {
  /** Where no run goes, or none that counts. */
  static final int NOWHERE = -1;

  boolean repeats() {
    return last != NOWHERE;
  }
}
