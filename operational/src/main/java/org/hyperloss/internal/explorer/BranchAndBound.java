package org.hyperloss.internal.explorer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.mdp.Option;
import org.hyperloss.internal.mdp.Vertex;

/**
 * Settles situations from which all runs end within a bound, by branch and bound: the least over
 * the options of the sum over the observations.
 *
 * <p>The search is depth first, a batch at a time, on a stack in the heap. A situation first asks
 * for the targets of its most promising option. The upper bound that this gives may cut others, and
 * it then asks for more and more of the rest. Rationals add up only the options that are left.
 */
final class BranchAndBound {
  private static final int BATCH = 1024;

  /** Each attempt at a situation takes on 2^4 times as many options as the one before. */
  private static final int WIDENING_BITS = 4;

  /** In doubles, bounds this close, relative to the stakes, are as good as they will get. */
  private static final double RESOLUTION = 0x1p-42;

  /** What a situation's options say, and the targets that it needs next: none if it is done. */
  private record Review(Vertex.Estimate estimate, List<Situation> wanted, int cut) {}

  private final BeliefGraph graph;
  private final Deque<List<Situation>> stack = new ArrayDeque<>();
  private int steps;
  private long nextReport = 1 << 16;

  BranchAndBound(BeliefGraph graph) {
    this.graph = graph;
  }

  /** If it is stopped, the situations keep the bounds that follow from the work so far. */
  void settle(List<Situation> situations) {
    push(situations);
    try {
      while (!stack.isEmpty()) {
        advance();
        if (graph.work() > nextReport) {
          nextReport = graph.work() + graph.work() / 8;
          passBoundsUp();
          graph.job.monitor().bounds(graph.size(), graph.root.lower(), graph.root.upper());
        }
      }
    } finally {
      passBoundsUp();
    }
  }

  private void push(List<Situation> situations) {
    for (int to = situations.size(); to > 0; to -= BATCH) {
      stack.push(situations.subList(Math.max(0, to - BATCH), to));
    }
  }

  private void advance() {
    List<Situation> fresh = new ArrayList<>();
    for (Situation situation : stack.element()) {
      if (!situation.isSettled() && !situation.isOpen()) {
        fresh.add(situation);
      }
    }
    if (!fresh.isEmpty()) {
      graph.expand(fresh);
    }
    graph.job.budget().check();
    List<Situation> open = new ArrayList<>(stack.element());
    open.removeIf(Situation::isSettled);
    List<Situation> wanted =
        commit(open, Slices.map(open, BranchAndBound::weight, this::review, graph.job));
    if (wanted.isEmpty()) {
      stack.pop();
    }
    push(wanted);
  }

  private static long weight(Situation situation) {
    return 32L * situation.options().size();
  }

  /** Changes no bound, since other threads read the same situations. */
  private Review review(Situation situation) {
    Vertex.Estimate estimate = situation.estimate();
    double gap = estimate.upper() - estimate.lower();
    if (graph.isExact()
        ? estimate.lower() == 0 && gap == 0
        : gap <= RESOLUTION * graph.stakes.magnitude()) {
      return new Review(estimate, List.of(), situation.options().size() - 1);
    }
    List<Option> contenders = situation.contenders(estimate.upper());
    List<Situation> wanted =
        wanted(contenders, 1L << Math.min(WIDENING_BITS * situation.attempts, Integer.SIZE));
    if (!wanted.isEmpty()) {
      return new Review(estimate, wanted, 0);
    }
    int cut = situation.options().size() - contenders.size();
    return new Review(graph.isExact() ? Vertex.cheapest(contenders) : estimate, wanted, cut);
  }

  /** The unsettled targets of the most promising options that have any. */
  private static List<Situation> wanted(List<Option> contenders, long most) {
    List<Option> unsettled = new ArrayList<>();
    for (Option option : contenders) {
      if (!option.isSettled()) {
        unsettled.add(option);
      }
    }
    if (unsettled.size() > most) {
      unsettled.sort(Comparator.comparingDouble(Option::lower));
    }
    List<Situation> wanted = new ArrayList<>();
    for (int i = 0; i < Math.min(most, unsettled.size()); i++) {
      Option option = unsettled.get(i);
      for (int k = 0; k < option.size(); k++) {
        if (!option.target(k).isSettled()) {
          wanted.add(Situation.target(option, k));
        }
      }
    }
    return wanted;
  }

  /** Acts on the reviews, and returns the situations that they want, each once. */
  private List<Situation> commit(List<Situation> batch, List<Review> reviews) {
    steps++;
    List<Situation> wanted = new ArrayList<>();
    long cut = 0;
    for (int i = 0; i < batch.size(); i++) {
      Situation situation = batch.get(i);
      Review review = reviews.get(i);
      situation.accept(review.estimate);
      situation.attempts++;
      cut += review.cut;
      if (review.wanted.isEmpty()) {
        situation.settle();
      }
      for (Situation target : review.wanted) {
        if (target.step != steps) {
          target.step = steps;
          wanted.add(target);
        }
      }
    }
    graph.job.monitor().count(Counter.BRANCHES_CUT, cut);
    return wanted;
  }

  private void passBoundsUp() {
    for (List<Situation> batch : stack) {
      for (Situation situation : batch) {
        if (situation.isOpen()) {
          situation.accept(situation.estimate());
        }
      }
    }
  }
}
