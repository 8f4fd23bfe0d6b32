package org.hyperloss.internal.explorer;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.number.ColumnGroups;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.number.Weights;

/**
 * A last choice, worked out once for each state. A row has the gain (the loss, negated) of each
 * action after each option and history, so a belief's best option takes one product, a maximum for
 * each history and a sum for each option. Most of an adaptive search is spent on last choices.
 *
 * <p>A guess is scored as what it saves, which is sparse, beside a column for what it saves from.
 */
final class GainTable {
  /** A belief with fewer states than the columns of an option over this is cheaper to follow. */
  private static final int COLUMNS_PER_STATE = 64;

  static final int MOST_GAINS = 1 << 20;

  record Verdict(int option, Scalar risk) {}

  private final Matrix gains;
  private final ColumnGroups groups;

  /** The states with no row, since some run goes on from them or the table was full. */
  private final BitSet goesOn;

  private final long roundings;

  private GainTable(Builder built, int options) {
    groups =
        new ColumnGroups(Ints.toArray(built.groupEnds), Ints.toArray(built.groupOptions), options);
    gains =
        new Matrix(
            built.columnCount,
            built.rowStarts,
            Ints.toArray(built.columns),
            Weights.of(built.gains));
    goesOn = built.goesOn;
    roundings = 2 * (built.roundings + gains.rowCount() + built.groupEnds.size());
  }

  static GainTable of(Core core, int choice, Loss.Term loss, Lookahead lookahead) {
    int states = core.space(choice).size();
    int options = core.node(choice).successors().size();
    Builder builder = new Builder(states, loss, lookahead);
    for (int state = 0; state < states; state++) {
      for (int option = 0; option < options && !builder.goesOn.get(state); option++) {
        builder.add(state, option, lookahead.follow(choice, Vector.unit(state), option));
      }
      builder.rowStarts[state + 1] = builder.columns.size();
    }
    return new GainTable(builder, options);
  }

  boolean serves(Vector belief) {
    for (int state : belief.indices()) {
      if (goesOn.get(state)) {
        return false;
      }
    }
    return gains.columnCount() <= (long) COLUMNS_PER_STATE * groups.slots() * belief.size();
  }

  /** The first of the best options. */
  Verdict verdict(Vector belief) {
    Weights totals = belief.weights().sumsOfMaxima(belief.indices(), gains, groups);
    int option = totals.largest();
    return new Verdict(option, totals.get(option).negate());
  }

  long work(Vector belief) {
    return (long) gains.columnCount() * belief.weights().words();
  }

  /** As {@link Lookahead#roundings}; a saving and what it saves from are both rounded. */
  long roundings() {
    return roundings;
  }

  private static final class Builder {
    /** The history of the column that a guess saves from. No observation has this label. */
    private static final int ALL_ENDINGS = -1;

    final Loss.Term loss;
    final Lookahead lookahead;
    final int[] rowStarts;
    final List<Integer> columns = new ArrayList<>();
    final List<Scalar> gains = new ArrayList<>();
    final BitSet goesOn = new BitSet();

    /** A history is an option followed by labels, and has a group of columns. */
    final Map<List<Integer>, Integer> firstColumns = new HashMap<>();

    final List<Integer> groupEnds = new ArrayList<>();
    final List<Integer> groupOptions = new ArrayList<>();
    int columnCount;
    long roundings;

    Builder(int states, Loss.Term loss, Lookahead lookahead) {
      this.loss = loss;
      this.lookahead = lookahead;
      rowStarts = new int[states + 1];
    }

    void add(int state, int option, Course course) {
      if (!lookahead.arrivals().isEmpty() || Math.max(gains.size(), columnCount) > MOST_GAINS) {
        goesOn.set(state);
        return;
      }
      if (loss instanceof Loss.Bayes) {
        put(
            firstColumn(List.of(option, ALL_ENDINGS), 1),
            Vector.sum(lookahead.endings()).sum().negate());
      }
      addEndings(course, List.of(option));
      roundings = Math.max(roundings, lookahead.roundings());
    }

    void addEndings(Course course, List<Integer> history) {
      if (course instanceof Course.Ends ends) {
        addGains(firstColumn(history, loss.names().size()), lookahead.endings().get(ends.number()));
      } else if (course instanceof Course.Shows shows) {
        for (int i = 0; i < shows.labels().length; i++) {
          List<Integer> longer = new ArrayList<>(history);
          longer.add(shows.labels()[i]);
          addEndings(shows.courses()[i], longer);
        }
      }
    }

    void addGains(int firstColumn, Vector joint) {
      if (loss instanceof Loss.Bayes bayes) {
        Vector values = joint.mapIndices(state -> bayes.valueOf()[state]);
        for (int k = 0; k < values.size(); k++) {
          put(firstColumn + values.indices()[k], values.weights().get(k));
        }
      } else if (loss instanceof Loss.Table table) {
        for (int action = 0; action < table.actions().size(); action++) {
          put(firstColumn + action, joint.dot(table.actions().get(action)).negate());
        }
      }
    }

    int firstColumn(List<Integer> history, int width) {
      return firstColumns.computeIfAbsent(
          history,
          unused -> {
            columnCount += width;
            groupEnds.add(columnCount);
            groupOptions.add(history.get(0));
            return columnCount - width;
          });
    }

    void put(int column, Scalar gain) {
      if (gain.signum() != 0) {
        columns.add(column);
        gains.add(gain);
      }
    }
  }
}
