package org.hyperloss.internal.wpl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Budget;

/**
 * The order of a backward computation: the {@link Visit}s, the moment at which each one's function
 * can be let go, and the opening.
 *
 * <p>The opening is the tree of choices, and of the hidden steps that lead to them, which the
 * resolver meets before it has seen anything. At one prior the worth of their union is the least of
 * the worths, so they need no loss function of their own.
 */
final class VisitPlan {
  private final List<Visit> visits;
  private final boolean forAllPriors;
  private final List<Integer> heads = new ArrayList<>();
  private final int[] outermostLoop;
  private final int[] neededUntil;
  private final BitSet opening = new BitSet();
  private final BitSet afterPrint = new BitSet();
  private int choices;
  private int afterLoops;

  private VisitPlan(Core core, List<Visit> visits, boolean forAllPriors) {
    this.forAllPriors = forAllPriors;
    this.visits = visits;
    outermostLoop = new int[visits.size()];
    neededUntil = new int[visits.size()];
    Arrays.fill(outermostLoop, Visit.NOWHERE);
    Arrays.fill(neededUntil, Integer.MAX_VALUE);
    for (int place = 0; place < visits.size(); place++) {
      Visit visit = visits.get(place);
      if (visit.repeats()) {
        heads.add(place);
        keep(place);
        afterLoops = Math.max(afterLoops, visit.last() + 1);
        if (outermostLoop[place] == Visit.NOWHERE) {
          Arrays.fill(outermostLoop, place, visit.last() + 1, place);
        }
      }
      choices += core.node(visit.node()) instanceof Node.Choice ? 1 : 0;
      noteReader(place, core.node(visit.node()));
    }
    for (int place = afterLoops; place < visits.size(); place++) {
      if (neededUntil[place] < afterLoops) {
        keep(place);
      }
    }
  }

  static VisitPlan forAllPriors(Core core, OptionalInt roundLimit, Budget budget) {
    int[] states = IntStream.range(0, core.space(0).size()).toArray();
    return new VisitPlan(core, Unrolling.of(core, states, roundLimit, budget), true);
  }

  static VisitPlan forPrior(Problem problem, Budget budget) {
    Core core = problem.core();
    int[] states = problem.prior().indices();
    VisitPlan plan =
        new VisitPlan(core, Unrolling.of(core, states, OptionalInt.empty(), budget), false);
    if (!problem.visible()) {
      plan.findOpening(core);
    }
    return plan;
  }

  private void noteReader(int reader, Node node) {
    int loop = outermostLoop[reader];
    for (int next : visits.get(reader).next()) {
      if (next != Visit.NOWHERE) {
        boolean readEachRound = loop != Visit.NOWHERE && outermostLoop[next] != loop;
        neededUntil[next] = Math.min(neededUntil[next], readEachRound ? loop : reader);
        if (node instanceof Node.Print) {
          afterPrint.set(next);
        }
      }
    }
  }

  private void findOpening(Core core) {
    int[] readers = new int[visits.size()];
    for (Visit visit : visits) {
      for (int next : visit.next()) {
        if (next != Visit.NOWHERE) {
          readers[next]++;
        }
      }
    }
    Deque<Integer> starts = new ArrayDeque<>(List.of(0));
    while (!starts.isEmpty()) {
      List<Integer> steps = new ArrayList<>();
      for (int place = starts.pop(); place != Visit.NOWHERE && readers[place] <= 1; ) {
        steps.add(place);
        Node node = core.node(visits.get(place).node());
        if (node instanceof Node.Choice) {
          steps.forEach(opening::set);
          for (int next : visits.get(place).next()) {
            starts.push(next);
            keep(next);
          }
        }
        place = node instanceof Node.Step ? visits.get(place).next()[0] : Visit.NOWHERE;
      }
    }
  }

  /** Sweeps will not let go of the function at this visit. */
  private void keep(int place) {
    neededUntil[place] = Visit.NOWHERE;
  }

  boolean isForAllPriors() {
    return forAllPriors;
  }

  int size() {
    return visits.size();
  }

  /** The number of states at all the visits together. */
  long states() {
    return visits.stream().mapToLong(visit -> visit.blocks().states().length).sum();
  }

  Visit visit(int place) {
    return visits.get(place);
  }

  /** The heads of the unbounded loops. */
  List<Integer> heads() {
    return heads;
  }

  /** From this visit on there is no unbounded loop, so that a second sweep would change nothing. */
  int afterLoops() {
    return afterLoops;
  }

  /** The head of the outermost unbounded loop around a visit, or {@link Visit#NOWHERE}. */
  int outermostLoop(int place) {
    return outermostLoop[place];
  }

  /** The visit after which a sweep is done with the function at this one. */
  int neededUntil(int place) {
    return neededUntil[place];
  }

  boolean isOpening(int place) {
    return place != Visit.NOWHERE && opening.get(place);
  }

  boolean followsPrint(int place) {
    return afterPrint.get(place);
  }

  int choices() {
    return choices;
  }
}
