package org.hyperloss.internal.search;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.number.Vector;

/** The end of a program, where the risk of a belief is known and needs no bounds. */
final class Ending {
  private final Loss loss;
  private final int states;
  private final List<Alpha> listed = new ArrayList<>();
  private final Map<Loss.Action, Alpha> guesses = new ConcurrentHashMap<>();
  private boolean hasBayes;
  private double floor;
  private double ceiling;

  Ending(Loss loss, int states) {
    this.loss = loss;
    this.states = states;
    for (int term = 0; term < loss.terms().size(); term++) {
      if (loss.terms().get(term) instanceof Loss.Table table) {
        for (int i = 0; i < table.actions().size(); i++) {
          list(new Loss.Action(term, table.names().get(i)), table.actions().get(i));
        }
      } else {
        hasBayes = true;
        ceiling = Math.max(ceiling, 1);
      }
    }
  }

  private void list(Loss.Action action, Vector losses) {
    listed.add(new Alpha(new ConditionalPlan.Guess(action), losses.toDoubles(states), Vector.ZERO));
    for (double value : Dense.values(losses)) {
      floor = Math.min(floor, Math.nextDown(value));
      ceiling = Math.max(ceiling, Math.nextUp(value));
    }
  }

  /** At most 0, and at most any loss. */
  double floor() {
    return floor;
  }

  /** At least 0, and at least any loss. */
  double ceiling() {
    return ceiling;
  }

  /** The least loss in a state. A guess that knows the state is right. */
  double least(int state) {
    double least = hasBayes ? 0 : Double.POSITIVE_INFINITY;
    for (Alpha alpha : listed) {
      least = Math.min(least, alpha.costs()[state]);
    }
    return least;
  }

  double risk(Vector belief) {
    return best(belief).at(belief);
  }

  /** The action with the least expected loss at a belief that is not zero. */
  Alpha best(Vector belief) {
    List<Alpha> candidates = new ArrayList<>(listed);
    for (int term = 0; term < loss.terms().size(); term++) {
      if (loss.terms().get(term) instanceof Loss.Bayes bayes) {
        candidates.add(likeliest(term, bayes, belief));
      }
    }
    return Collections.min(candidates, Comparator.comparingDouble(alpha -> alpha.at(belief)));
  }

  private Alpha likeliest(int term, Loss.Bayes bayes, Vector belief) {
    Vector byValue = belief.mapIndices(state -> bayes.valueOf()[state]);
    double[] chances = Dense.values(byValue);
    int value = byValue.indices()[Doubles.indexOf(chances, Doubles.max(chances))];
    return guesses.computeIfAbsent(
        new Loss.Action(term, bayes.names().get(value)),
        action -> {
          double[] losses =
              Arrays.stream(bayes.valueOf()).mapToDouble(v -> v == value ? 0 : 1).toArray();
          return new Alpha(new ConditionalPlan.Guess(action), losses, Vector.ZERO);
        });
  }
}
