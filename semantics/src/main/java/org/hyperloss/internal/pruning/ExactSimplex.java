package org.hyperloss.internal.pruning;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.number.Weights;
import org.jspecify.annotations.Nullable;

/**
 * Decides exactly whether some belief meets a list of constraints.
 *
 * <p>It solves the program of {@link Simplex} on the constraints that the doubles proposed, and
 * adds another only when the optimal belief breaks it. Only the sign of the optimum matters, so
 * each difference is scaled to integers. Pivots are free of fractions: every entry is kept
 * multiplied by the determinant of the basis. Bland's rule prevents cycling.
 */
final class ExactSimplex {
  private record Column(BigInteger[] entries, boolean isWall) {}

  private final int[] states;
  private final int width;
  private final Budget budget;
  private final List<Column> columns = new ArrayList<>();

  /** The variable at each position: a state's slack, or the width plus the index of a column. */
  private final int[] basic;

  /** The inverse's column for each state whose slack is not basic. */
  private final SortedMap<Integer, BigInteger[]> inverse = new TreeMap<>();

  private final BigInteger[] solution;
  private BigInteger determinant = BigInteger.ONE;

  private ExactSimplex(int[] states, Constraint first, Budget budget) {
    this.states = states;
    this.width = states.length;
    this.budget = budget;
    BigInteger[] gain = add(first);
    int best = 0;
    for (int i = 1; i < width; i++) {
      best = gain[i].compareTo(gain[best]) > 0 ? i : best;
    }
    basic = new int[width];
    solution = new BigInteger[width + 1];
    for (int i = 0; i < width; i++) {
      basic[i] = i;
      solution[i] = gain[best].subtract(gain[i]);
    }
    basic[best] = width;
    solution[best] = BigInteger.ONE;
    solution[width] = gain[best];
    BigInteger[] column = filled(BigInteger.ONE.negate());
    column[best] = BigInteger.ZERO;
    inverse.put(best, column);
  }

  /** A belief that meets all the constraints, among which {@code first} is not a wall. */
  static Optional<Vector> witness(
      int[] states,
      Constraint first,
      List<Constraint> proposed,
      Supplier<List<Constraint>> all,
      Budget budget) {
    ExactSimplex simplex = new ExactSimplex(states, first, budget);
    for (Constraint constraint : proposed) {
      if (!constraint.equals(first)) {
        simplex.add(constraint);
      }
    }
    while (simplex.optimumIsPositive()) {
      Vector belief = simplex.belief();
      Constraint broken = simplex.mostBroken(all.get(), belief);
      if (broken == null) {
        return Optional.of(belief);
      }
      simplex.add(broken);
    }
    return Optional.empty();
  }

  private @Nullable Constraint mostBroken(List<Constraint> constraints, Vector belief) {
    budget.spend((long) constraints.size() * belief.size());
    Constraint found = null;
    Scalar least = Rational.ZERO;
    for (Constraint constraint : constraints) {
      Scalar gain =
          constraint.rival().vector().dot(belief).minus(constraint.own().vector().dot(belief));
      int order = gain.compareTo(least);
      if (order < 0 || (order == 0 && found == null && !constraint.isWall())) {
        least = gain;
        found = constraint;
      }
    }
    return found;
  }

  private BigInteger[] add(Constraint constraint) {
    Vector gain = constraint.rival().vector().minus(constraint.own().vector()).direction();
    BigInteger[] entries = filled(BigInteger.ZERO);
    for (int k = 0; k < gain.size(); k++) {
      entries[Arrays.binarySearch(states, gain.indices()[k])] =
          ((Rational) gain.weights().get(k)).numerator();
    }
    columns.add(new Column(entries, constraint.isWall()));
    return entries;
  }

  private boolean optimumIsPositive() {
    while (solution[width].signum() > 0) {
      int variable = improving();
      if (variable < 0) {
        return true;
      }
      BigInteger[] entering =
          variable < width
              ? requireNonNull(inverse.remove(variable))
              : express(columns.get(variable - width));
      int position = leaving(entering);
      if (position < 0) {
        return false; // The walls enclose no belief.
      }
      pivot(position, entering);
      basic[position] = variable;
    }
    return false;
  }

  private int improving() {
    for (Map.Entry<Integer, BigInteger[]> entry : inverse.entrySet()) {
      if (entry.getValue()[width].signum() > 0) {
        return entry.getKey();
      }
    }
    for (int index = 0; index < columns.size(); index++) {
      if (express(columns.get(index), width).signum() > 0) {
        return width + index;
      }
    }
    return -1;
  }

  private BigInteger[] express(Column column) {
    BigInteger[] entering = new BigInteger[width + 1];
    Arrays.setAll(entering, position -> express(column, position));
    return entering;
  }

  private BigInteger express(Column column, int position) {
    BigInteger sum = column.isWall ? BigInteger.ZERO : solution[position];
    if (position < width && basic[position] < width) {
      sum = sum.add(determinant.multiply(column.entries[basic[position]]));
    }
    for (Map.Entry<Integer, BigInteger[]> entry : inverse.entrySet()) {
      sum = sum.add(column.entries[entry.getKey()].multiply(entry.getValue()[position]));
    }
    return sum;
  }

  private int leaving(BigInteger[] entering) {
    int best = -1;
    for (int p = 0; p < width; p++) {
      if (entering[p].signum() > 0) {
        int order =
            best < 0
                ? -1
                : solution[p]
                    .multiply(entering[best])
                    .compareTo(solution[best].multiply(entering[p]));
        best = order < 0 || (order == 0 && basic[p] < basic[best]) ? p : best;
      }
    }
    return best;
  }

  private void pivot(int position, BigInteger[] entering) {
    if (basic[position] < width) {
      BigInteger[] column = filled(BigInteger.ZERO);
      column[position] = determinant;
      inverse.put(basic[position], column);
    }
    for (BigInteger[] column : inverse.values()) {
      eliminate(column, position, entering);
    }
    eliminate(solution, position, entering);
    determinant = entering[position];
  }

  private void eliminate(BigInteger[] column, int position, BigInteger[] entering) {
    budget.spend(width * (4L + determinant.bitLength() / Long.SIZE));
    for (int p = 0; p <= width; p++) {
      if (p != position) {
        BigInteger scaled = column[p].multiply(entering[position]);
        column[p] = scaled.subtract(entering[p].multiply(column[position])).divide(determinant);
      }
    }
  }

  private Vector belief() {
    int[] indices = new int[inverse.size()];
    List<Rational> weights = new ArrayList<>();
    for (Map.Entry<Integer, BigInteger[]> entry : inverse.entrySet()) {
      indices[weights.size()] = states[entry.getKey()];
      weights.add(Rational.of(entry.getValue()[width].negate(), determinant));
    }
    return Vector.of(indices, Weights.of(weights));
  }

  private BigInteger[] filled(BigInteger value) {
    BigInteger[] array = new BigInteger[width + 1];
    Arrays.fill(array, value);
    return array;
  }
}
