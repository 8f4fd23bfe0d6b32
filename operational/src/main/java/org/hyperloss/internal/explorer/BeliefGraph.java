package org.hyperloss.internal.explorer;

import java.util.ArrayList;
import java.util.List;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.mdp.Option;
import org.hyperloss.internal.mdp.Vertex;

/**
 * The situations met so far, as a decision process. Joint probabilities that are equal up to scale
 * lead to one situation, and the scale becomes the chance of going there.
 *
 * <p>In doubles, an option's slack covers its rounding, and the distance to each belief that stands
 * in for a nearly equal one.
 */
final class BeliefGraph {
  /** A target that no earlier batch has met. */
  private record Newcomer(Option option, int index) {}

  private record Expansion(
      Situation situation, Expander.Options options, List<Newcomer> newcomers, int edges) {}

  final Core core;
  final Stakes stakes;
  final Actions actions;
  final SafePlayBounds safePlay;
  final Situation root;
  final Job job;

  private final InitialBounds floor;
  private final InitialBounds ceiling;
  private final Expander expander;
  private final BeliefTable table = new BeliefTable();
  private long work;

  BeliefGraph(Problem problem, Stakes stakes, Job job) {
    this.stakes = stakes;
    this.job = job;
    core = problem.core();
    actions = new Actions(problem.loss());
    expander = new Expander(problem, stakes, actions, job);
    floor = InitialBounds.floor(core, problem.loss(), stakes, job.budget());
    ceiling = InitialBounds.ceiling(core, problem.loss(), stakes, job.budget());
    safePlay = new SafePlayBounds(core, actions, ceiling, job.budget());
    root = bounded(new Situation(0, problem.prior(), null));
  }

  boolean isExact() {
    return root.belief.isExact();
  }

  int size() {
    return table.size();
  }

  long work() {
    return work;
  }

  Bounds bounds() {
    return Problems.bounds(root, isExact());
  }

  /** The arrival must be one of an expanded situation. */
  Situation situationOf(Lookahead.Arrival arrival) {
    return table.get(new Situation(arrival.node(), arrival.joint().normalised(), null));
  }

  /** Opens new and distinct situations in parallel, or settles those whose runs all end. */
  void expand(List<Situation> batch) {
    job.budget().checkMemory();
    int before = size();
    table.startBatch(batch);
    expander.prepare(batch);
    List<Expansion> expansions = Slices.map(batch, expander::weight, this::expand, job);
    Slices.forEach(expansions, expansion -> 16L * expansion.newcomers.size(), this::link, job);
    long edges = 0;
    for (Expansion expansion : expansions) {
      edges += expansion.edges;
      work += expansion.options.work();
    }
    job.monitor().count(Counter.BELIEFS, size() - before);
    job.monitor().count(Counter.CACHE_HITS, edges - (size() - before));
  }

  private Expansion expand(Situation situation) {
    Expander.Options found = expander.options(situation);
    List<Newcomer> newcomers = new ArrayList<>();
    int edges = 0;
    for (Option option : found.all()) {
      edges += option.size();
      for (int k = 0; k < option.size(); k++) {
        Situation known = table.offer(Situation.target(option, k), this::appraised);
        if (known == null) {
          newcomers.add(new Newcomer(option, k));
        } else {
          merge(option, k, known);
        }
      }
    }
    if (edges == 0) {
      situation.settleBy(found.all());
    }
    return new Expansion(situation, found, newcomers, edges);
  }

  private void link(Expansion expansion) {
    for (Newcomer newcomer : expansion.newcomers) {
      merge(
          newcomer.option,
          newcomer.index,
          table.get(Situation.target(newcomer.option, newcomer.index)));
    }
    if (expansion.edges > 0) {
      expansion.situation.open(expansion.options.all());
    }
  }

  private void merge(Option option, int k, Situation known) {
    double distance = Situation.target(option, k).distanceTo(known);
    option.redirect(k, known, distance == 0 ? 0 : distance * stakes.magnitude());
  }

  private Situation appraised(Situation situation) {
    return expander.score(situation) ? situation : bounded(situation);
  }

  private Situation bounded(Situation situation) {
    int[] states = situation.belief.indices();
    double[] weights = situation.belief.weights().inDoubles().values();
    double lower = floor.at(situation.node, states, weights);
    double upper = ceiling.at(situation.node, states, weights);
    situation.accept(new Vertex.Estimate(lower, upper, Vertex.NO_OPTION, null));
    return situation;
  }
}
