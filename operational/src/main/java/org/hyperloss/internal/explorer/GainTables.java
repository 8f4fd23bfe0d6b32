package org.hyperloss.internal.explorer;

import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.jspecify.annotations.Nullable;

/** Gives a choice its {@link GainTable} once it has been met often enough to pay for one. */
final class GainTables {
  private static final int VISITS_PER_STATE = 4;

  private final Core core;
  private final Loss.Term loss;
  private final boolean possible;
  private final Lookahead lookahead;
  private final long[] visits;
  private final @Nullable GainTable[] tables;

  GainTables(Problem problem, Stakes stakes, Actions actions, Job job) {
    core = problem.core();
    loss = problem.loss().terms().get(0);
    possible = problem.loss().terms().size() == 1 && !stakes.signed();
    lookahead = new Lookahead(core, actions, job);
    visits = new long[core.nodes().size()];
    tables = new GainTable[visits.length];
  }

  /** Only between batches, so that threads cannot change which beliefs are scored. */
  void visit(int node) {
    int states = core.space(node).size();
    if (++visits[node] == (long) VISITS_PER_STATE * states
        && possible
        && core.node(node) instanceof Node.Choice choice
        && (double) states * loss.names().size() * choice.successors().size()
            <= GainTable.MOST_GAINS) {
      tables[node] = GainTable.of(core, node, loss, lookahead);
      lookahead.finish();
    }
  }

  @Nullable GainTable serving(Situation situation) {
    GainTable gainTable = tables[situation.node];
    return gainTable != null && gainTable.serves(situation.belief) ? gainTable : null;
  }
}
