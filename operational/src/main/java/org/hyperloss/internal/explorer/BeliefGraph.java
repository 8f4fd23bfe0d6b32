package org.hyperloss.internal.explorer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.mdp.Option;
import org.hyperloss.internal.mdp.Vertex;
import org.hyperloss.internal.number.Scalar;

/**
 * The situations met so far, as a decision process. Joint probabilities that are equal up to scale
 * lead to one situation, and the scale becomes the chance of going there.
 *
 * <p>A batch of situations is expanded in parallel while the table is only read. The new ones are
 * then entered in order, so the graph is the same on any number of threads. In doubles, an option's
 * slack covers its rounding, and the distance to each belief that stands in for a nearly equal one.
 */
final class BeliefGraph {
  private static final int LARGE_BELIEF = 32;

  /** A target that was not in the table. */
  private record Newcomer(Option option, int index) {}

  private record Expansion(List<Option> options, List<Newcomer> newcomers, int hits, long work) {}

  final Core core;
  final Stakes stakes;
  final Actions actions;

  final Refuges refuges;
  final Situation root;
  final Job job;

  private final Outlook floor;
  private final Outlook ceiling;
  private final Scoreboards scoreboards;
  private final Map<Situation, Situation> table = new HashMap<>();
  private long work;

  BeliefGraph(Problem problem, Stakes stakes, Job job) {
    this.stakes = stakes;
    this.job = job;
    core = problem.core();
    actions = new Actions(problem.loss());
    scoreboards = new Scoreboards(problem, stakes, actions, job);
    floor = Outlook.floor(core, problem.loss(), stakes, job.budget());
    ceiling = Outlook.ceiling(core, problem.loss(), stakes, job.budget());
    refuges = new Refuges(core, actions, ceiling, job.budget());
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
    return requireNonNull(
        table.get(new Situation(arrival.node(), arrival.joint().normalised(), null)));
  }

  /** Opens situations that are distinct, and neither open nor settled. */
  void expand(List<Situation> batch) {
    job.budget().checkMemory();
    for (Situation situation : batch) {
      scoreboards.visit(situation.node);
    }
    List<Expansion> expansions = Batches.map(batch, this::weight, this::expansion, job);
    int before = size();
    long hits = 0;
    for (int i = 0; i < batch.size(); i++) {
      Expansion expansion = expansions.get(i);
      for (Newcomer newcomer : expansion.newcomers) {
        Situation situation = Situation.target(newcomer.option, newcomer.index);
        Situation earlier = table.putIfAbsent(situation, situation);
        if (earlier != null) {
          merge(newcomer.option, newcomer.index, earlier);
          hits++;
        }
      }
      batch.get(i).open(expansion.options);
      hits += expansion.hits;
      work += expansion.work;
    }
    job.monitor().count(Counter.BELIEFS, size() - before);
    job.monitor().count(Counter.CACHE_HITS, hits);
  }

  private long weight(Situation situation) {
    return (16L + situation.belief.size()) * core.node(situation.node).successors().size();
  }

  private Expansion expansion(Situation situation) {
    Lookahead lookahead = new Lookahead(core, actions, job);
    List<Option> options = options(situation, lookahead);
    List<Newcomer> newcomers = new ArrayList<>();
    int hits = 0;
    for (Option option : options) {
      for (int k = 0; k < option.size(); k++) {
        Situation known = table.get(Situation.target(option, k));
        if (known == null) {
          bounded(Situation.target(option, k));
          newcomers.add(new Newcomer(option, k));
        } else {
          merge(option, k, known);
          hits++;
        }
      }
    }
    return new Expansion(options, newcomers, hits, lookahead.finish());
  }

  private List<Option> options(Situation situation, Lookahead lookahead) {
    if (core.node(situation.node) instanceof Node.Choice choice) {
      return options(situation, choice, lookahead);
    }
    Course course = lookahead.follow(situation.node, situation.belief, 0);
    Option only = option(0, lookahead, situation);
    if (situation.belief.size() > LARGE_BELIEF) {
      situation.kept = new Situation.Kept(course, only);
    }
    return List.of(only);
  }

  /** Of the options whose runs all end, only the cheapest is kept. It comes first. */
  private List<Option> options(Situation situation, Node.Choice choice, Lookahead lookahead) {
    List<Option> options = new ArrayList<>(1);
    Scalar least = null;
    int cheapest = 0;
    long roundings = 0;
    for (int label = 0; label < choice.successors().size(); label++) {
      lookahead.assess(
          situation.node, situation.belief, label, scoreboards.of(situation.node, label));
      roundings = Math.max(roundings, lookahead.roundings());
      if (!lookahead.arrivals().isEmpty()) {
        options.add(option(label, lookahead, situation));
      } else if (least == null || lookahead.cost().compareTo(least) < 0) {
        least = lookahead.cost();
        cheapest = label;
      }
    }
    if (least != null) {
      options.add(0, new Option(cheapest, least, new Scalar[0], new Vertex[0], slack(roundings)));
    }
    return options;
  }

  private Option option(int label, Lookahead lookahead, Situation parent) {
    List<Lookahead.Arrival> arrivals = lookahead.arrivals();
    Scalar[] chances = new Scalar[arrivals.size()];
    Vertex[] targets = new Vertex[arrivals.size()];
    for (int k = 0; k < targets.length; k++) {
      Lookahead.Arrival arrival = arrivals.get(k);
      chances[k] = arrival.joint().sum();
      targets[k] = new Situation(arrival.node(), arrival.joint().normalised(), parent);
    }
    return new Option(label, lookahead.cost(), chances, targets, slack(lookahead.roundings()));
  }

  private double slack(long roundings) {
    return isExact() ? 0 : stakes.slack(roundings);
  }

  private void merge(Option option, int k, Situation known) {
    double distance = Situation.target(option, k).distanceTo(known);
    option.redirect(k, known, distance == 0 ? 0 : distance * stakes.magnitude());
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
