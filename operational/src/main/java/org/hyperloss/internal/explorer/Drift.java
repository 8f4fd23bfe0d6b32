package org.hyperloss.internal.explorer;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.hyperloss.internal.mdp.Option;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;

/**
 * Looks for a sign that exact beliefs are infinitely many: a stretch of history that returns to the
 * same node with the same states possible, and makes the fractions longer however often it is
 * repeated. A wrong verdict costs time or an exact answer, and never the truth of a bound.
 */
final class Drift {
  private static final int MOST_REPEATS = 64;

  /** An option, and the number of one of its arrivals. */
  private record Turn(int option, int arrival) {}

  private Drift() {}

  static boolean leadsTo(Situation last, BeliefGraph graph) {
    Deque<Turn> stretch = new ArrayDeque<>();
    for (Situation child = last; child.parent != null; child = child.parent) {
      Optional<Turn> turn = turn(child.parent, child);
      if (turn.isEmpty()) {
        return false;
      }
      stretch.push(turn.get());
      if (child.parent.node == last.node
          && Arrays.equals(child.parent.belief.indices(), last.belief.indices())) {
        return keepsGrowing(last, stretch, graph);
      }
    }
    return false;
  }

  private static Optional<Turn> turn(Situation parent, Situation child) {
    for (Option option : parent.options()) {
      for (int k = 0; k < option.size(); k++) {
        if (child.equals(option.target(k))) {
          return Optional.of(new Turn(option.label(), k));
        }
      }
    }
    return Optional.empty();
  }

  /** A linear map on n states has forgotten all that it ever will after n rounds. */
  private static boolean keepsGrowing(Situation start, Deque<Turn> stretch, BeliefGraph graph) {
    int repeats = Math.min(start.belief.size() + 2, MOST_REPEATS);
    Lookahead lookahead = new Lookahead(graph.core, graph.actions, graph.job);
    Lookahead.Arrival at = new Lookahead.Arrival(start.node, start.belief);
    Scalar[] heights = {Rational.ZERO, Rational.ZERO};
    for (int round = 0; round < 2 * repeats; round++) {
      for (Turn turn : stretch) {
        lookahead.follow(at.node(), at.joint().direction(), turn.option);
        at = lookahead.arrivals().get(turn.arrival);
      }
      Scalar height = at.joint().direction().sum();
      int half = round / repeats;
      heights[half] = height.compareTo(heights[half]) > 0 ? height : heights[half];
    }
    lookahead.finish();
    return heights[1].compareTo(heights[0]) > 0;
  }
}
