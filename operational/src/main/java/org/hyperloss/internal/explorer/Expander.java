package org.hyperloss.internal.explorer;

import java.util.ArrayList;
import java.util.List;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.mdp.Option;
import org.hyperloss.internal.mdp.Vertex;
import org.hyperloss.internal.number.Scalar;

/** Works out the options of a situation, each with new situations as its targets. */
final class Expander {
  /** A belief with more states than this takes far more room than the course from it. */
  private static final int LARGE_BELIEF = 32;

  record Options(List<Option> all, long work) {}

  private final Core core;
  private final boolean exact;
  private final Stakes stakes;
  private final Actions actions;
  private final GainTables gainTables;
  private final Job job;

  Expander(Problem problem, Stakes stakes, Actions actions, Job job) {
    this.stakes = stakes;
    this.actions = actions;
    this.job = job;
    core = problem.core();
    exact = problem.isExact();
    gainTables = new GainTables(problem, stakes, actions, job);
  }

  /** After this, any threads may ask for the options of these situations. */
  void prepare(List<Situation> batch) {
    for (Situation situation : batch) {
      gainTables.visit(situation.node);
    }
  }

  /** A guess at the work. */
  long weight(Situation situation) {
    int options =
        core.node(situation.node) instanceof Node.Choice choice ? choice.successors().size() : 1;
    return (16L + situation.states) * options;
  }

  Options options(Situation situation) {

    Lookahead lookahead = new Lookahead(core, actions, job);
    List<Option> options =
        core.node(situation.node) instanceof Node.Choice choice
            ? options(situation, choice, lookahead)
            : List.of(onlyOption(situation, lookahead));
    return new Options(options, lookahead.finish());
  }

  /** Of the options whose runs all end, only the cheapest is kept. It comes first. */
  private List<Option> options(Situation situation, Node.Choice choice, Lookahead lookahead) {
    List<Option> options = new ArrayList<>(choice.successors().size());
    Scalar least = null;
    int cheapest = 0;
    long roundings = 0;
    for (int label = 0; label < choice.successors().size(); label++) {
      lookahead.follow(situation.node, situation.belief, label);
      roundings = Math.max(roundings, lookahead.roundings());
      if (!lookahead.arrivals().isEmpty()) {
        options.add(option(label, lookahead, situation));
      } else if (least == null || lookahead.cost().compareTo(least) < 0) {
        least = lookahead.cost();
        cheapest = label;
      }
    }
    if (least != null) {
      options.add(0, Option.last(cheapest, least, slack(roundings)));
    }
    return options;
  }

  /** Settles a new situation at once if a gain table serves it, and tells whether one did. */
  boolean score(Situation situation) {
    GainTable gainTable = gainTables.serving(situation);
    if (gainTable == null) {
      return false;
    }
    long started = job.monitor().isProfiling() ? System.nanoTime() : 0;
    GainTable.Verdict verdict = gainTable.verdict(situation.belief);
    if (job.monitor().isProfiling()) {
      job.monitor().charge(core.node(situation.node).span(), System.nanoTime() - started);
    }
    job.budget().spend(gainTable.work(situation.belief));
    situation.scored = true;
    situation.settleBy(
        List.of(Option.last(verdict.option(), verdict.risk(), slack(gainTable.roundings()))));
    return true;
  }

  private Option onlyOption(Situation situation, Lookahead lookahead) {
    Course course = lookahead.follow(situation.node, situation.belief, 0);
    Option only = option(0, lookahead, situation);
    if (situation.states > LARGE_BELIEF) {
      situation.kept = new Situation.Kept(course, only);
    }
    return only;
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
    return exact ? 0 : stakes.slack(roundings);
  }
}
