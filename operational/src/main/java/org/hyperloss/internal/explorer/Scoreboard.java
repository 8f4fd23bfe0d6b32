package org.hyperloss.internal.explorer;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.number.Weights;
import org.jspecify.annotations.Nullable;

/**
 * An option after which no choice is left, worked out once for each state. A row has the expected
 * loss of each action after each history, so a belief's risk is one product and a minimum for each
 * history. Most of an adaptive search is spent on such last choices.
 *
 * <p>A guess is scored as what it saves, which is sparse; column 0 has the loss that it saves from.
 */
final class Scoreboard {
  /** A belief with fewer states than the columns over this is cheaper to follow. */
  private static final int COLUMNS_PER_STATE = 64;

  private final Matrix scores;
  private final int[] groupEnds;

  /** The states from which some run meets another choice, or too many observations. */
  private final BitSet goesOn;

  private final long roundings;

  private Scoreboard(Builder built) {
    int width = built.width;
    groupEnds = new int[built.histories.size() + 1];
    Arrays.setAll(groupEnds, history -> 1 + history * width);
    scores =
        new Matrix(
            groupEnds[groupEnds.length - 1],
            built.rowStarts,
            Ints.toArray(built.columns),
            Weights.of(built.scores));
    goesOn = built.goesOn;
    roundings = 2 * (built.roundings + scores.rowCount() + groupEnds.length);
  }

  /** Null if the option ends from no state. */
  static @Nullable Scoreboard of(
      int node, int option, int states, Loss.Term loss, Lookahead lookahead) {
    Builder builder = new Builder(states, loss, lookahead);
    for (int state = 0; state < states; state++) {
      builder.addRow(state, lookahead.follow(node, Vector.unit(state), option));
    }
    return builder.goesOn.cardinality() == states ? null : new Scoreboard(builder);
  }

  boolean serves(Vector belief) {
    if (scores.columnCount() > (long) COLUMNS_PER_STATE * belief.size()) {
      return false;
    }
    return goesOn.isEmpty() || Arrays.stream(belief.indices()).noneMatch(goesOn::get);
  }

  Scalar risk(Vector belief) {
    return belief.weights().sumOfMinima(belief.indices(), scores, groupEnds);
  }

  /** As {@link Lookahead#roundings}; a saving and what it saves from are both rounded. */
  long roundings() {
    return roundings;
  }

  private static final class Builder {
    final Loss.Term loss;
    final Lookahead lookahead;
    final int width;
    final int[] rowStarts;
    final List<Integer> columns = new ArrayList<>();
    final List<Scalar> scores = new ArrayList<>();
    final Map<List<Integer>, Integer> histories = new HashMap<>();
    final BitSet goesOn = new BitSet();
    long roundings;

    Builder(int states, Loss.Term loss, Lookahead lookahead) {
      this.loss = loss;
      this.lookahead = lookahead;
      width = loss.names().size();
      rowStarts = new int[states + 1];
    }

    void addRow(int state, Course course) {
      if (lookahead.arrivals().isEmpty()) {
        if (loss instanceof Loss.Bayes) {
          add(0, lookahead.endings().stream().map(Vector::sum).reduce(Rational.ZERO, Scalar::plus));
        }
        addEndings(course, List.of());
        roundings = Math.max(roundings, lookahead.roundings());
      } else {
        goesOn.set(state);
      }
      rowStarts[state + 1] = columns.size();
    }

    void addEndings(Course course, List<Integer> history) {
      if (course instanceof Course.Ends ends) {
        int group = histories.computeIfAbsent(history, unused -> histories.size());
        addScores(1 + group * width, lookahead.endings().get(ends.number()));
      } else if (course instanceof Course.Shows shows) {
        for (int i = 0; i < shows.labels().length; i++) {
          List<Integer> longer = new ArrayList<>(history);
          longer.add(shows.labels()[i]);
          addEndings(shows.courses()[i], longer);
        }
      }
    }

    void addScores(int firstColumn, Vector joint) {
      if (loss instanceof Loss.Bayes bayes) {
        Vector values = joint.mapIndices(state -> bayes.valueOf()[state]);
        for (int k = 0; k < values.size(); k++) {
          add(firstColumn + values.indices()[k], values.weights().get(k).negate());
        }
      } else if (loss instanceof Loss.Table table) {
        for (int action = 0; action < width; action++) {
          add(firstColumn + action, joint.dot(table.actions().get(action)));
        }
      }
    }

    void add(int column, Scalar score) {
      if (score.signum() != 0) {
        columns.add(column);
        scores.add(score);
      }
    }
  }
}
