package org.hyperloss.internal.pruning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperloss.internal.number.DoubleWeights;
import org.hyperloss.internal.number.Vector;

/**
 * The dense coordinates of one union of sums: a column for each state that some vector mentions,
 * and a last column for the worth at the centre.
 *
 * <p>The centre is a belief with an irregular positive weight on every state. Mixing a little of it
 * into a belief breaks ties, and with a column of its own it leaves that belief sparse.
 */
final class Layout {
  /** Twice the relative error of one operation on doubles. */
  static final double ROUNDING = 0x1p-52;

  /** Exact numbers are cut off here, so that products of their doubles stay finite. */
  private static final double LARGEST = 1e100;

  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final int[] states;
  private final double[] centre;
  private final boolean exact;
  private final double magnitude;
  private final int terms;

  private Layout(int[] states, boolean exact, double magnitude, int terms) {
    this.states = states;
    this.centre = centreWeights(states.length);
    this.exact = exact;
    this.magnitude = magnitude;
    this.terms = terms;
  }

  static Layout of(Vector candidate, List<Vector> rivals) {
    return of(List.of(List.of(List.of(candidate)), List.of(rivals)));
  }

  static Layout of(List<List<List<Vector>>> options) {
    BitSet mentioned = new BitSet();
    boolean exact = true;
    double magnitude = Double.MIN_NORMAL;
    int terms = 0;
    for (List<List<Vector>> option : options) {
      double sum = 0;
      for (List<Vector> set : option) {
        double largest = 0;
        for (Vector vector : set) {
          exact &= vector.isExact();
          largest = Math.max(largest, survey(vector, mentioned));
        }
        sum += largest;
      }
      magnitude = Math.max(magnitude, sum);
      terms = Math.max(terms, option.size());
    }
    int[] states = new int[Math.max(1, mentioned.cardinality())];
    for (int i = 0, state = -1; (state = mentioned.nextSetBit(state + 1)) >= 0; i++) {
      states[i] = state;
    }
    return new Layout(states, exact, magnitude, terms);
  }

  /** Marks the states of a vector, and returns its largest magnitude. */
  private static double survey(Vector vector, BitSet mentioned) {
    int[] indices = vector.indices();
    double[] values = vector.weights().inDoubles().values();
    double largest = 0;
    for (int k = 0; k < indices.length; k++) {
      mentioned.set(indices[k]);
      largest = Math.max(largest, Math.abs(values[k]));
    }
    return largest;
  }

  private static double[] centreWeights(int width) {
    double[] weights = new double[width];
    double sum = 0;
    for (int i = 0; i < width; i++) {
      double turns = Math.sqrt(i + 2.0) / GOLDEN_RATIO;
      weights[i] = 1 + turns - Math.floor(turns);
      sum += weights[i];
    }
    for (int i = 0; i < width; i++) {
      weights[i] /= sum;
    }
    return weights;
  }

  /** The number of states, which is also the column of the centre. */
  int width() {
    return states.length;
  }

  int[] states() {
    return states;
  }

  boolean isExact() {
    return exact;
  }

  /** A bound on every entry of every row. */
  double magnitude() {
    return exact ? Math.min(magnitude, terms * LARGEST) : magnitude;
  }

  /** The most sets in one sum. */
  int terms() {
    return terms;
  }

  /** How far an entry of a row can be from that of the vector that it stands for. */
  double noise() {
    if (!exact) {
      return 0;
    }
    return magnitude > LARGEST
        ? Double.POSITIVE_INFINITY
        : (terms + 3) * (ROUNDING * magnitude + Double.MIN_NORMAL);
  }

  /** How far an entry of a resulting vector can be from the true sum of its terms. */
  double errorOfSums() {
    return exact ? 0 : Math.max(0, terms - 1) * ROUNDING * magnitude;
  }

  Belief centre() {
    return new Belief(new int[] {width()}, new double[] {1}, 1);
  }

  Row row(Vector vector) {
    int[] indices = vector.indices();
    double[] entries = vector.weights().inDoubles().values();
    double[] values = new double[width() + 1];
    double atCentre = 0;
    for (int k = 0, column = 0; k < indices.length; k++) {
      while (states[column] != indices[k]) {
        column++;
      }
      values[column] = exact ? Math.max(-LARGEST, Math.min(LARGEST, entries[k])) : entries[k];
      atCentre += centre[column] * values[column];
    }
    values[width()] = atCentre;
    return new Row(values, vector);
  }

  Table table(List<Vector> set) {
    Table table = new Table();
    for (Vector vector : set) {
      table.add(row(vector));
    }
    return table;
  }

  Vector vector(Row row) {
    return exact || !row.isSum() ? row.vector() : vector(row.values);
  }

  /** The vector with these entries in the columns of the states. */
  Vector vector(double[] values) {
    int[] indices = new int[width()];
    double[] entries = new double[width()];
    int count = 0;
    for (int column = 0; column < indices.length; column++) {
      indices[count] = states[column];
      entries[count] = values[column];
      count += values[column] == 0 ? 0 : 1;
    }
    if (count == 0) {
      return Vector.ZERO;
    }
    return count == indices.length
        ? new Vector(states, new DoubleWeights(entries))
        : new Vector(
            Arrays.copyOf(indices, count), new DoubleWeights(Arrays.copyOf(entries, count)));
  }
}
