package org.hyperloss.internal.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.jspecify.annotations.Nullable;

/** Gives a choice its {@link Scoreboard}s once it has been met often enough to pay for them. */
final class Scoreboards {
  private static final int VISITS_PER_STATE = 4;

  /** Of states, times actions, times options. */
  private static final long MOST_SCORES = 1 << 20;

  private final Core core;
  private final Loss.Term loss;
  private final boolean possible;
  private final Lookahead lookahead;
  private final long[] visits;
  private final List<List<@Nullable Scoreboard>> boards;

  Scoreboards(Problem problem, Stakes stakes, Actions actions, Job job) {
    core = problem.core();
    loss = problem.loss().terms().get(0);
    possible = problem.loss().terms().size() == 1 && !stakes.signed();
    lookahead = new Lookahead(core, actions, job);
    visits = new long[core.nodes().size()];
    boards = new ArrayList<>(Collections.nCopies(visits.length, List.of()));
  }

  /** Only between batches, so that threads cannot change which beliefs are scored. */
  void visit(int node) {
    int states = core.space(node).size();
    if (++visits[node] == (long) VISITS_PER_STATE * states
        && possible
        && core.node(node) instanceof Node.Choice choice
        && (double) states * loss.names().size() * choice.successors().size() <= MOST_SCORES) {
      List<@Nullable Scoreboard> options = new ArrayList<>();
      for (int option = 0; option < choice.successors().size(); option++) {
        options.add(Scoreboard.of(node, option, states, loss, lookahead));
      }
      lookahead.finish();
      boards.set(node, options);
    }
  }

  @Nullable Scoreboard of(int node, int option) {
    return boards.get(node).isEmpty() ? null : boards.get(node).get(option);
  }
}
