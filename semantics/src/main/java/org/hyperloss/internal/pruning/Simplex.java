package org.hyperloss.internal.pruning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds, in doubles, the most that a candidate gains on all its rivals at any belief in a cell.
 *
 * <p>With g = rival - own for each constraint, it minimises t over y ≥ 0, where Σ y·g ≤ t in every
 * state and the y of the rivals sum to 1. Every basis gives an upper bound t, so it stops as soon
 * as t is small enough. The prices of the states are a belief, and a constraint enters only when
 * that belief breaks it, so most constraints are never touched.
 *
 * <p>The basis has one position for each state, and a last one for t. Its inverse is stored only
 * for the k states that have a price, so a pivot costs k times the width. Each g is scaled to a
 * largest magnitude of 1, which leaves the pivots free of the scale of the rows. Nothing here need
 * be right for a result to be sound: {@link #certifiedGain} starts again from the rows.
 */
final class Simplex {
  /** How a search ended. */
  enum Outcome {
    /** The bound has reached the target. */
    BOUNDED,
    /** At {@link #belief} the candidate gains at least half the bound. */
    WITNESS,
    /** Rounding has defeated the method. */
    STUCK
  }

  private static final double SMALLEST_PIVOT = 1e-12;
  private static final double NEGATIVE_PRICE = -1e-12;

  private final int width;
  private final Scanner scanner;

  /** At each position a constraint, or else the slack of the state in {@link #slackOf}. */
  private final @Nullable Constraint[] basic;

  private final int[] slackOf;
  private final double[] norms;
  private final double[] solution;
  private final double[] direction;
  private final double[] entering;
  private final int[] priced;
  private final double[] prices;
  private double[][] inverse = {};
  private int pricedCount;
  private long pivots;

  Simplex(int width, Scanner scanner) {
    this.width = width;
    this.scanner = scanner;
    basic = new Constraint[width];
    slackOf = new int[width];
    norms = new double[width];
    solution = new double[width + 1];
    direction = new double[width];
    entering = new double[width + 1];
    priced = new int[width + 1];
    prices = new double[width + 1];
  }

  /** Writes rival - own, scaled to a largest magnitude of 1, and returns the divisor. */
  static double direction(double[] rival, double[] own, double[] direction) {
    double norm = Double.MIN_NORMAL;
    for (int i = 0; i < direction.length; i++) {
      direction[i] = rival[i] - own[i];
      double size = Math.abs(direction[i]);
      norm = size > norm ? size : norm;
    }
    double factor = 1 / norm;
    for (int i = 0; i < direction.length; i++) {
      direction[i] *= factor;
    }
    return norm;
  }

  Outcome solve(Row candidate, Rivals rivals, Walls walls, double target) {
    Constraint first = new Constraint(rivals.first(candidate), candidate, false);
    start(first, direction(first.rival().values, candidate.values, direction));
    for (int steps = 100 + 20 * width; bound() > target; steps--) {
      int negative = price();
      Constraint broken = negative < 0 ? broken(candidate, rivals, walls) : null;
      if (negative < 0 && broken == null) {
        return Outcome.WITNESS;
      }
      boolean moved = broken == null ? release(negative, target) : enter(broken, target);
      if (!moved || steps == 0) {
        return Outcome.STUCK;
      }
    }
    return Outcome.BOUNDED;
  }

  private @Nullable Constraint broken(Row candidate, Rivals rivals, Walls walls) {
    Belief belief = belief();
    Constraint wall = walls.crossedBy(belief, scanner);
    if (wall != null) {
      return wall;
    }
    double level = belief.dot(candidate.values) + bound() / 2;
    Row rival = rivals.below(level, belief, candidate, scanner);
    return rival == null ? null : new Constraint(rival, candidate, false);
  }

  /** The basis of one rival, priced at the state where the candidate gains most on it. */
  private void start(Constraint first, double norm) {
    int best = steepest();
    pricedCount = 0;
    double[] column = newColumn(best);
    for (int i = 0; i < width; i++) {
      basic[i] = null;
      slackOf[i] = i;
      solution[i] = norm * (direction[best] - direction[i]);
      column[i] = -1;
    }
    basic[best] = first;
    slackOf[best] = -1;
    norms[best] = norm;
    solution[best] = norm;
    solution[width] = norm * direction[best];
    column[best] = 0;
    column[width] = -1;
    scanner.addWork(width);
  }

  private int steepest() {
    int best = 0;
    for (int i = 1; i < width; i++) {
      best = direction[i] > direction[best] ? i : best;
    }
    return best;
  }

  private double[] newColumn(int state) {
    if (pricedCount == inverse.length) {
      inverse = Arrays.copyOf(inverse, pricedCount + 1);
      inverse[pricedCount] = new double[width + 1];
    }
    priced[pricedCount] = state;
    return inverse[pricedCount++];
  }

  /** Reads off the prices, and returns the place of the most negative one, or else -1. */
  private int price() {
    int negative = -1;
    double least = NEGATIVE_PRICE;
    for (int k = 0; k < pricedCount; k++) {
      prices[k] = -inverse[k][width];
      if (prices[k] < least) {
        least = prices[k];
        negative = k;
      }
    }
    return negative;
  }

  /** Brings the slack of a priced state into the basis, if that can be done. */
  private boolean release(int place, double target) {
    int state = priced[place];
    double[] column = inverse[place];
    System.arraycopy(column, 0, entering, 0, width + 1);
    pricedCount--;
    priced[place] = priced[pricedCount];
    inverse[place] = inverse[pricedCount];
    inverse[pricedCount] = column;
    return exchange(null, state, 0, target);
  }

  /** Brings a constraint into the basis, if that can be done. */
  private boolean enter(Constraint constraint, double target) {
    double norm = direction(constraint.rival().values, constraint.own().values, direction);
    if (!constraint.isWall() && norm * direction[steepest()] < bound()) {
      start(constraint, norm); // This rival alone does better than the basis.
      return true;
    }
    double share = constraint.isWall() ? 0 : 1 / norm;
    for (int p = 0; p < width; p++) {
      entering[p] = share * solution[p] + (slackOf[p] < 0 ? 0 : direction[slackOf[p]]);
    }
    entering[width] = share * solution[width];
    for (int k = 0; k < pricedCount; k++) {
      addMultiple(entering, direction[priced[k]], inverse[k]);
    }
    return exchange(constraint, -1, norm, target);
  }

  private boolean exchange(@Nullable Constraint constraint, int slack, double norm, double target) {
    int position = leaving(target / 64);
    if (position < 0) {
      return false;
    }
    pivot(position);
    basic[position] = constraint;
    slackOf[position] = slack;
    norms[position] = norm;
    return true;
  }

  /** Harris's ratio test: the largest pivot that leaves no variable below minus the leeway. */
  private int leaving(double leeway) {
    double longest = Double.POSITIVE_INFINITY;
    for (int p = 0; p < width; p++) {
      double room = Math.max(0, solution[p]) + leeway;
      if (entering[p] > SMALLEST_PIVOT && room < longest * entering[p]) {
        longest = room / entering[p];
      }
    }
    int leaving = -1;
    double largest = SMALLEST_PIVOT;
    for (int p = 0; p < width; p++) {
      if (entering[p] > largest && solution[p] <= longest * entering[p]) {
        largest = entering[p];
        leaving = p;
      }
    }
    return leaving;
  }

  private void pivot(int position) {
    if (slackOf[position] >= 0) {
      double[] column = newColumn(slackOf[position]);
      Arrays.fill(column, 0);
      column[position] = 1;
    }
    double reciprocal = 1 / entering[position];
    for (int k = 0; k < pricedCount; k++) {
      eliminate(inverse[k], position, reciprocal);
    }
    eliminate(solution, position, reciprocal);
    pivots++;
    scanner.addWork(2L * width * (pricedCount + 1));
  }

  private void eliminate(double[] column, int position, double reciprocal) {
    double step = column[position] * reciprocal;
    addMultiple(column, -step, entering);
    column[position] = step;
  }

  private static void addMultiple(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  double bound() {
    return solution[width];
  }

  /** The latest prices, valid until the next search. */
  Belief belief() {
    return new Belief(priced, prices, pricedCount);
  }

  long pivots() {
    return pivots;
  }

  List<Constraint> basis() {
    List<Constraint> basis = new ArrayList<>();
    for (Constraint constraint : basic) {
      if (constraint != null) {
        basis.add(constraint);
      }
    }
    return basis;
  }

  /**
   * A proved bound on the gain, if each entry of each row is within the noise of its true value.
   *
   * <p>Any y ≥ 0 gives one: in the cell the walls' terms are not negative, so the mean gain on the
   * rivals is at most the largest entry of Σ y·g over the sum of their y. Computing that with n
   * constraints errs by less than (2n + 4) roundings of Σ y·|g|.
   */
  double certifiedGain(double noise) {
    double[] sum = direction;
    Arrays.fill(sum, 0);
    double rivalWeight = 0;
    double slip = 0;
    for (int p = 0; p < width; p++) {
      Constraint constraint = basic[p];
      if (constraint != null && solution[p] > 0) {
        double weight = solution[p] / norms[p];
        double[] rival = constraint.rival().values;
        double[] own = constraint.own().values;
        for (int i = 0; i < sum.length; i++) {
          sum[i] += weight * (rival[i] - own[i]);
        }
        rivalWeight += constraint.isWall() ? 0 : weight;
        slip += (pricedCount + 3) * Layout.ROUNDING * solution[p] + 2 * noise * weight;
      }
    }
    double largest = sum[0];
    for (double entry : sum) {
      largest = Math.max(largest, entry);
    }
    return rivalWeight > 0 ? (largest + slip) / rivalWeight : Double.POSITIVE_INFINITY;
  }
}
