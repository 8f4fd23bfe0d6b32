package org.hyperloss.internal.explorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.mdp.IntervalIteration;
import org.hyperloss.internal.mdp.Option;
import org.hyperloss.internal.mdp.PolicyIteration;

/**
 * Explores a program whose loops have no bound, in rounds that each double the graph.
 *
 * <p>A round expands the frontier, first where a good resolver is likely to come and the bounds are
 * far apart. It then narrows all bounds, and drops the options that they rule out. If no frontier
 * is left, the graph is a finite decision process, and is solved exactly.
 */
final class LoopExploration {
  private static final int FIRST_ROUND = 32;
  private static final long FIRST_WORK = 1 << 12;
  private static final int MOST_AT_ONCE = 1 << 14;
  private static final long SWEEPS = 100;

  /** An option that is not the most promising counts as this much less likely to be taken. */
  private static final double SECOND_BEST = 1.0 / 8;

  /** So that no cycle, however likely, keeps the rest of the frontier waiting for ever. */
  private static final double AGEING = 0.99;

  private final BeliefGraph graph;
  private final Job job;
  private final BranchAndBound search;
  private final double precision;

  /** Beyond this node there are no loops. */
  private final int lastInLoop;

  private List<Situation> frontier = new ArrayList<>();
  private int surveys;
  private long patience = 1;
  private double widthBefore = Double.POSITIVE_INFINITY;
  private boolean drifts;
  private boolean stuck;

  LoopExploration(BeliefGraph graph, double precision) {
    this.graph = graph;
    job = graph.job;
    this.precision = precision;
    search = new BranchAndBound(graph);
    lastInLoop =
        graph.core.nodes().stream()
            .mapToInt(node -> node instanceof Node.Loop loop ? loop.last() : 0)
            .max()
            .orElse(0);
    survey();
  }

  /** Whether the beliefs seem to be infinitely many. */
  boolean drifts() {
    return drifts;
  }

  /** Whether no further round can help. */
  boolean isOver() {
    return graph.root.isSettled() || stuck;
  }

  /** Whether the last round failed to halve the gap between the bounds. */
  boolean isSlow() {
    return graph.bounds().width() > widthBefore / 2;
  }

  void round() {
    widthBefore = graph.bounds().width();
    int goal = Math.max(FIRST_ROUND, 2 * graph.size());
    long mostWork = FIRST_WORK + 4 * graph.work();
    while (!frontier.isEmpty() && graph.size() < goal && graph.work() < mostWork) {
      expandMostUrgent();
    }
    if (frontier.isEmpty() && graph.isExact()) {
      solveExactly();
    } else {
      narrow();
    }
    job.monitor().count(Counter.ROUNDS, 1);
  }

  /** A large graph first gets bounds, which stand if there is no time for the fractions. */
  private void solveExactly() {
    if (graph.size() > FIRST_ROUND) {
      IntervalIteration.narrow(graph.root, precision, SWEEPS, job.budget());
    }
    PolicyIteration.solve(graph.root, job.budget());
  }

  private void narrow() {
    graph.safePlay.seek(survey(), patience * (FIRST_WORK + graph.work()));
    boolean moving =
        IntervalIteration.narrow(graph.root, precision / 16, patience * SWEEPS, job.budget());
    survey();
    if (frontier.isEmpty() && !graph.isExact()) {
      stuck = !moving && !graph.safePlay.isExhausted();
      patience *= 2;
    } else if (graph.isExact() && !drifts && !frontier.isEmpty()) {
      drifts = BeliefDrift.isSeenIn(frontier, graph);
    }
  }

  private void expandMostUrgent() {
    frontier.sort(
        Comparator.comparingDouble(
            situation -> situation.reach * (situation.lower() - situation.upper())));
    int count = Math.min((frontier.size() + 1) / 2, MOST_AT_ONCE);
    List<Situation> inLoops = new ArrayList<>();
    List<Situation> pastLoops = new ArrayList<>();
    for (Situation situation : frontier.subList(0, count)) {
      if (!situation.isSettled()) {
        (situation.node > lastInLoop ? pastLoops : inLoops).add(situation);
      }
    }
    frontier = new ArrayList<>(frontier.subList(count, frontier.size()));
    search.settle(pastLoops);
    graph.expand(inLoops);
    spread(inLoops);
  }

  /**
   * Drops the options that are ruled out, finds the frontier, and returns all that still matters.
   */
  private List<Situation> survey() {
    surveys++;
    frontier = new ArrayList<>();
    graph.root.reach = 1;
    List<Situation> met = new ArrayList<>(List.of(graph.root));
    if (graph.root.isOpen()) {
      spread(met);
    } else if (!graph.root.isSettled()) {
      frontier.add(graph.root);
    }
    met.addAll(frontier);
    return met;
  }

  /** Passes reach on from open situations, to whose list it adds those that it newly meets. */
  private void spread(List<Situation> open) {
    for (int i = 0; i < open.size(); i++) {
      Situation situation = open.get(i);
      if (situation.isOpen()) {
        situation.accept(situation.estimate());
      }
      if (!situation.isSettled()) {
        cut(situation);
        passReachOn(situation, open);
      }
    }
  }

  private void cut(Situation situation) {
    int options = situation.options().size();
    situation.open(situation.contenders(situation.upper()));
    job.monitor().count(Counter.BRANCHES_CUT, options - situation.options().size());
    job.budget().spend(options);
  }

  private void passReachOn(Situation situation, List<Situation> open) {
    Option favourite =
        Collections.min(situation.options(), Comparator.comparingDouble(Option::lower));
    for (Option option : situation.options()) {
      double reach = situation.reach * AGEING * (option.equals(favourite) ? 1 : SECOND_BEST);
      for (int k = 0; k < option.size(); k++) {
        meet(Situation.target(option, k), reach * option.chance(k), open);
      }
    }
  }

  private void meet(Situation target, double reach, List<Situation> open) {
    if (target.survey == surveys) {
      target.reach += reach;
    } else if (!target.isSettled()) {
      target.survey = surveys;
      target.reach = reach;
      (target.isOpen() ? open : frontier).add(target);
    }
  }
}
