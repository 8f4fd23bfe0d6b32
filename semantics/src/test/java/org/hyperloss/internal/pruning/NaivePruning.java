package org.hyperloss.internal.pruning;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.hyperloss.internal.number.Vector;

/** The definition of pruning, with one whole linear program on Commons Math for each vector. */
final class NaivePruning {
  private NaivePruning() {}

  /** The most that a vector gains on all of a set at any belief. */
  static double gain(Vector vector, List<Vector> set, int states) {
    List<LinearConstraint> constraints = new ArrayList<>();
    double[] own = vector.toDoubles(states);
    double scale = Double.MIN_NORMAL;
    for (Vector rival : set) {
      double[] values = rival.toDoubles(states);
      for (int i = 0; i < states; i++) {
        scale = Math.max(scale, Math.abs(values[i] - own[i]));
      }
    }
    // The last variable is the scaled gain plus 1, which cannot be negative.
    for (Vector rival : set) {
      double[] row = Arrays.copyOf(rival.toDoubles(states), states + 1);
      for (int i = 0; i < states; i++) {
        row[i] = (own[i] - row[i]) / scale - 1;
      }
      row[states] = 1;
      constraints.add(new LinearConstraint(row, Relationship.LEQ, 0));
    }
    double[] mass = new double[states + 1];
    Arrays.fill(mass, 0, states, 1);
    constraints.add(new LinearConstraint(mass, Relationship.EQ, 1));
    double[] objective = new double[states + 1];
    objective[states] = 1;
    double optimum =
        new SimplexSolver(1e-11, 10, 1e-13)
            .optimize(
                new MaxIter(100_000),
                new LinearObjectiveFunction(objective, -1),
                new LinearConstraintSet(constraints),
                GoalType.MAXIMIZE,
                new NonNegativeConstraint(true),
                PivotSelectionRule.BLAND)
            .getValue();
    return scale * optimum;
  }

  /** The distinct vectors that gain more than the threshold on the others. */
  static List<Vector> prune(List<Vector> vectors, int states, double threshold) {
    List<Vector> kept = new ArrayList<>(new LinkedHashSet<>(vectors));
    for (int index = kept.size() - 1; index >= 0; index--) {
      Vector vector = kept.remove(index);
      if (kept.isEmpty() || gain(vector, kept, states) > threshold) {
        kept.add(index, vector);
      }
    }
    return kept;
  }

  static List<Vector> flatten(List<List<List<Vector>>> options) {
    List<Vector> all = new ArrayList<>();
    for (List<List<Vector>> option : options) {
      for (List<Vector> terms : Lists.cartesianProduct(option)) {
        all.add(terms.stream().reduce(Vector.ZERO, Vector::plus));
      }
    }
    return all;
  }
}
