package org.hyperloss.internal.pruning;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hyperloss.internal.number.DoubleWeights;
import org.hyperloss.internal.number.LongWeights;
import org.hyperloss.internal.number.Vector;

/**
 * The dense coordinates of one union of sums: a column for each state that some vector mentions,
 * and a last column for the worth at the centre.
 *
 * <p>The centre is a belief with an irregular positive weight on every state. Mixing a little of it
 * into a belief breaks ties, and with a column of its own it leaves that belief sparse.
 *
 * <p>Exact vectors with a small common denominator are multiplied by it. Their rows, and all sums
 * and differences of those, are then integers that doubles hold exactly.
 */
final class Layout {
  /** Twice the relative error of one operation on doubles. */
  static final double ROUNDING = 0x1p-52;

  /** Exact numbers are cut off here, so that products of their doubles stay finite. */
  private static final double LARGEST = 1e100;

  /** The least gain, as a share of the magnitude, that is told from rounding. */
  private static final double RESOLUTION = 0x1p-45;

  private final int[] states;
  private final int[] allColumns;
  private final double[] centreWeights;
  private final ColumnBelief centre;
  private final boolean exact;
  private final long denominator;
  private final double magnitude;
  private final int terms;

  private Layout(UnionSurvey survey) {
    states = survey.states();
    allColumns = new int[states.length];
    for (int column = 0; column < allColumns.length; column++) {
      allColumns[column] = column;
    }
    centreWeights = centreWeights(states.length);
    centre = new ColumnBelief(new int[] {states.length}, new double[] {1}, 1);
    exact = survey.isExact();
    denominator = survey.denominator();
    magnitude = survey.magnitude() * scale();
    terms = survey.terms();
  }

  static Layout of(Vector candidate, List<Vector> rivals) {
    return of(List.of(List.of(List.of(candidate)), List.of(rivals)));
  }

  static Layout of(List<List<List<Vector>>> options) {
    return new Layout(new UnionSurvey(options));
  }

  private static double[] centreWeights(int width) {
    Random irregular = new Random(1);
    double[] weights = new double[width];
    double sum = 0;
    for (int i = 0; i < width; i++) {
      weights[i] = 1 + irregular.nextDouble();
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

  int[] allColumns() {
    return allColumns;
  }

  /** What rows are multiplied by. */
  double scale() {
    return Math.max(1, denominator);
  }

  /** The least gain between rows that is worth a row, under a tolerance for vectors. */
  double threshold(double tolerance) {
    return Math.max(tolerance * scale(), RESOLUTION * magnitude());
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
    if (!exact || denominator > 0) {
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

  ColumnBelief centre() {
    return centre;
  }

  Row row(Vector vector) {
    int[] indices = vector.indices();
    double[] entries = exact ? exactEntries(vector) : vector.weights().inDoubles().values();
    double[] values = new double[width() + 1];
    double atCentre = 0;
    for (int k = 0, column = 0; k < indices.length; k++, column++) {
      while (states[column] != indices[k]) {
        column++;
      }
      values[column] = entries[k];
      atCentre += centreWeights[column] * entries[k];
    }
    values[width()] = atCentre;
    return new Row(values, vector);
  }

  private double[] exactEntries(Vector vector) {
    double[] entries = new double[vector.size()];
    if (denominator > 0 && vector.weights() instanceof LongWeights weights) {
      long factor = denominator / weights.denominator();
      for (int k = 0; k < entries.length; k++) {
        entries[k] = (double) (weights.numerators()[k] * factor);
      }
    } else {
      double[] nearby = vector.weights().inDoubles().values();
      for (int k = 0; k < entries.length; k++) {
        entries[k] = Math.max(-LARGEST, Math.min(LARGEST, nearby[k]));
      }
    }
    return entries;
  }

  Table table(List<Vector> set) {
    Table table = new Table(set.size());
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
