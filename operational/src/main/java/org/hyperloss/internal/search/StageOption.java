package org.hyperloss.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hyperloss.internal.core.Site;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One way on from a {@link Stage}: a cost, and then one {@link Leg}, or two if a test comes first.
 * Its outcomes are those of its legs, numbered in order.
 *
 * @param choice the choice that offers it as option {@code number}, if any
 * @param test the test whose true and false sides are the two legs, if any
 */
record StageOption(
    int number,
    Span span,
    @Nullable Site choice,
    double[] cost,
    @Nullable Site test,
    List<Leg> legs) {

  /** What handling an option costs, however small it is. */
  static final long CALL_WORK = 256;

  /** An outcome that can happen, with the belief after it, weighted by its chance. */
  record Child(int outcome, int stage, Vector belief) {}

  int outcomes() {
    int outcomes = 0;
    for (Leg leg : legs) {
      outcomes += leg.outcomes();
    }
    return outcomes;
  }

  /** The stage that an outcome leads to. */
  int next(int outcome) {
    return legs.get(outcome < legs.get(0).outcomes() ? 0 : 1).next();
  }

  /** About the number of operations in {@link #pull}. */
  long work() {
    long work = CALL_WORK + cost.length;
    for (Leg leg : legs) {
      work += leg.move().columns().length + leg.likelihoods().columns().length;
    }
    return work;
  }

  /** Forward: what may become of a belief. */
  List<Child> children(Vector belief) {
    List<Child> children = new ArrayList<>();
    int first = 0;
    for (Leg leg : legs) {
      for (Matrix.Part part : leg.likelihoods().split(leg.move().push(belief))) {
        children.add(new Child(first + part.column(), leg.next(), part.vector()));
      }
      first += leg.outcomes();
    }
    return children;
  }

  /** The belief after one outcome that can happen. */
  Vector child(Vector belief, int outcome) {
    return children(belief).stream()
        .filter(child -> child.outcome == outcome)
        .findFirst()
        .orElseThrow()
        .belief;
  }

  /**
   * The states from which some outcome can lead to a state of that outcome's set. It goes by the
   * matrices' entries and not by their weights, which may have underflowed.
   */
  BitSet reaching(BitSet[] after) {
    BitSet before = new BitSet();
    int first = 0;
    for (Leg leg : legs) {
      int offset = first;
      BitSet moved =
          rowsWith(leg.likelihoods(), (state, column) -> after[offset + column].get(state));
      before.or(rowsWith(leg.move(), (state, arrival) -> moved.get(arrival)));
      first += leg.outcomes();
    }
    return before;
  }

  private interface EntryTest {
    boolean holds(int row, int column);
  }

  private static BitSet rowsWith(Matrix matrix, EntryTest test) {
    BitSet rows = new BitSet();
    for (int row = 0; row < matrix.rowCount(); row++) {
      for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
        if (test.holds(row, matrix.columns()[k])) {
          rows.set(row);
        }
      }
    }
    return rows;
  }

  /** Backward: the expected cost in each state, given the cost in each state after each outcome. */
  double[] pull(double[][] after) {
    double[] before = cost.clone();
    int first = 0;
    for (Leg leg : legs) {
      int[] starts = leg.likelihoods().rowStarts();
      int[] columns = leg.likelihoods().columns();
      double[] chances = Dense.values(leg.likelihoods());
      double[] moved = new double[starts.length - 1];
      for (int state = 0; state < moved.length; state++) {
        double sum = 0;
        for (int k = starts[state]; k < starts[state + 1]; k++) {
          sum += chances[k] * after[first + columns[k]][state];
        }
        moved[state] = sum;
      }
      Dense.addProduct(leg.move(), moved, before);
      first += leg.outcomes();
    }
    return before;
  }
}
