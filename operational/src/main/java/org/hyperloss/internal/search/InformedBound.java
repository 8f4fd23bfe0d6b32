package org.hyperloss.internal.search;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.number.Matrix;

/**
 * The first bound from below: the cost of each option in each state, to a resolver who is told more
 * than the real one. At first it is told the state. Then it is told only the state before the last
 * option, and that option's outcome, which is known as the fast informed bound. Sweeps start from
 * the floor, so the bound is true after each.
 */
final class InformedBound {
  private final StagedProblem staged;
  private final List<Points> points;
  private final Budget budget;

  InformedBound(StagedProblem staged, List<Points> points, Budget budget) {
    this.staged = staged;
    this.points = points;
    this.budget = budget;
  }

  /** Sweeps until nothing rises by more than the tolerance, or the work allowed is done. */
  void raise(boolean seesState, double tolerance, long allowed) {
    WorkCounter counter = new WorkCounter(budget);
    double rise;
    do {
      rise = 0;
      for (Stage stage : Lists.reverse(staged.stages())) {
        for (StageOption option : stage.options()) {
          counter.add(StageOption.CALL_WORK);
          double[] costs = option.cost().clone();
          for (Leg leg : option.legs()) {
            if (seesState || leg.next() == Stage.END) {
              addSeeingState(leg, costs, counter);
            } else {
              addSeeingOutcome(leg, costs, counter);
            }
          }
          for (int state = 0; state < costs.length; state++) {
            double bound = costs[state] - staged.range().slack();
            rise = Math.max(rise, points.get(stage.number()).raise(state, option.number(), bound));
          }
        }
      }
    } while (rise > tolerance && counter.done() < allowed);
  }

  private void addSeeingState(Leg leg, double[] costs, WorkCounter counter) {
    double[] after = new double[leg.move().columnCount()];
    Dense.addProduct(leg.likelihoods(), Dense.filled(leg.outcomes(), 1), after);
    for (int state = 0; state < after.length; state++) {
      after[state] *=
          leg.next() == Stage.END
              ? staged.ending().least(state)
              : points.get(leg.next()).least(state);
    }
    Dense.addProduct(leg.move(), after, costs);
    counter.add((long) leg.move().columns().length + leg.likelihoods().columns().length);
  }

  private void addSeeingOutcome(Leg leg, double[] costs, WorkCounter counter) {
    Points next = points.get(leg.next());
    Matrix move = leg.move();
    Matrix likelihoods = leg.likelihoods();
    double[] chances = Dense.values(move);
    double[] seen = Dense.values(likelihoods);
    double[][] sums = new double[leg.outcomes()][next.options()];
    int[] lastReachedFrom = new int[leg.outcomes()];
    Arrays.fill(lastReachedFrom, -1);
    int[] reached = new int[leg.outcomes()];
    for (int state = 0; state < costs.length; state++) {
      int count = 0;
      for (int i = move.rowStarts()[state]; i < move.rowStarts()[state + 1]; i++) {
        int arrival = move.columns()[i];
        int from = likelihoods.rowStarts()[arrival];
        int to = likelihoods.rowStarts()[arrival + 1];
        for (int j = from; j < to; j++) {
          int outcome = likelihoods.columns()[j];
          if (lastReachedFrom[outcome] != state) {
            lastReachedFrom[outcome] = state;
            reached[count++] = outcome;
          }
          for (int option = 0; option < next.options(); option++) {
            sums[outcome][option] += chances[i] * seen[j] * next.bounds(option)[arrival];
          }
        }
        counter.add((long) (to - from) * next.options());
      }
      for (int k = 0; k < count; k++) {
        costs[state] += Doubles.min(sums[reached[k]]);
        Arrays.fill(sums[reached[k]], 0);
      }
    }
  }
}
