package org.hyperloss.internal.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.mdp.Rounding;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on what a belief is worth, before it is explored. No resolver loses less than one who sees
 * the state and minimises, or more than one who sees it and maximises. Both are worked out state by
 * state, in sweeps from the last node to the first; each sweep leaves true bounds.
 */
final class InitialBounds {
  /** Sweeps stop at about this many states in all, so that a large core gets few or none. */
  private static final long MOST_WORK = 1 << 20;

  private static final int MOST_SWEEPS = 16;

  private final Core core;
  private final Loss loss;
  private final Stakes stakes;

  /** 1 for the ceiling and -1 for the floor. */
  private final int outward;

  private final double loosest;

  /** Each node's bound in each state; null stands for the loosest bound in all. */
  private final List<double @Nullable []> bounds;

  private InitialBounds(Core core, Loss loss, Stakes stakes, int outward, Budget budget) {
    this.core = core;
    this.loss = loss;
    this.stakes = stakes;
    this.outward = outward;
    loosest = outward > 0 ? stakes.magnitude() : stakes.least();
    bounds = new ArrayList<>(Collections.nCopies(core.nodes().size(), null));
    long states = 1;
    for (int node = 0; node <= core.end(); node++) {
      states += core.space(node).size();
    }
    long sweeps = Math.min(core.hasLoops() ? MOST_SWEEPS : 1, MOST_WORK / states);
    if (sweeps > 0 || stakes.signed()) {
      update(core.end(), atEnd());
      for (int done = 1; sweep(budget) && done < sweeps; done++) {
        budget.check();
      }
    }
  }

  static InitialBounds floor(Core core, Loss loss, Stakes stakes, Budget budget) {
    return new InitialBounds(core, loss, stakes, -1, budget);
  }

  static InitialBounds ceiling(Core core, Loss loss, Stakes stakes, Budget budget) {
    return new InitialBounds(core, loss, stakes, 1, budget);
  }

  double at(int node, int state) {
    double[] known = bounds.get(node);
    return known == null ? loosest : known[state];
  }

  /** The bound for these weights on these states. An option is taken in all of them alike. */
  double at(int node, int[] states, double[] weights) {
    if (outward < 0 && bounds.get(node) != null && core.node(node) instanceof Node.Choice choice) {
      double least = Double.POSITIVE_INFINITY;
      for (int next : choice.successors()) {
        least = Math.min(least, mean(next, states, weights, 0, states.length));
      }
      return least;
    }
    return mean(node, states, weights, 0, states.length);
  }

  private double mean(int node, int[] states, double[] weights, int from, int to) {
    double[] known = bounds.get(node);
    if (known == null && loosest == 0) {
      return 0;
    }
    double sum = 0;
    double magnitude = 0;
    for (int k = from; k < to; k++) {
      double value = known == null ? loosest : known[states[k]];
      sum += weights[k] * value;
      magnitude += Rounding.magnitude(weights[k], value);
    }
    double bound = sum + outward * Rounding.error(to - from, magnitude);
    return stakes.signed() || bound > 0 || outward > 0 ? bound : 0;
  }

  /** Whether the bounds at some loop changed. */
  private boolean sweep(Budget budget) {
    boolean changed = false;
    for (int number = core.end() - 1; number >= 0; number--) {
      Node node = core.node(number);
      double[] before = bounds.get(number);
      double[] values = new double[core.space(number).size()];
      budget.spend(values.length);
      fill(values, node);
      update(number, values);
      changed |= node instanceof Node.Loop && !Arrays.equals(before, bounds.get(number));
    }
    return changed;
  }

  private void update(int node, double[] values) {
    boolean informative = false;
    for (int state = 0; state < values.length; state++) {
      boolean tighter = outward * values[state] < outward * loosest;
      values[state] = tighter ? values[state] : loosest;
      informative |= tighter;
    }
    bounds.set(node, informative ? values : null);
  }

  private void fill(double[] values, Node node) {
    if (node instanceof Node.Step step) {
      addMeans(values, step.matrix(), step.next(), step.matrix().columns());
    } else if (node instanceof Node.Branch test) {
      addMeans(values, test.whenTrue(), test.then(), test.whenTrue().columns());
      addMeans(values, test.whenFalse(), test.otherwise(), test.whenFalse().columns());
    } else if (node instanceof Node.Print print) {
      addMeans(values, print.likelihoods(), print.next(), rowOfEachEntry(print.likelihoods()));
    } else if (node instanceof Node.Pay pay) {
      double[] costs = pay.cost().toDoubles(values.length);
      Arrays.setAll(
          values, state -> costs[state] + at(pay.next(), state) + outward * stakes.slack(1));
    } else {
      Arrays.fill(values, -outward * Double.POSITIVE_INFINITY);
      for (int next : node.successors()) {
        Arrays.setAll(values, state -> looser(values[state], at(next, state)));
      }
    }
  }

  private void addMeans(double[] values, Matrix matrix, int next, int[] targets) {
    double[] weights = matrix.weights().inDoubles().values();
    int[] starts = matrix.rowStarts();
    for (int row = 0; row < values.length; row++) {
      values[row] += mean(next, targets, weights, starts[row], starts[row + 1]);
    }
  }

  private static int[] rowOfEachEntry(Matrix matrix) {
    int[] rows = new int[matrix.columns().length];
    for (int row = 0; row < matrix.rowCount(); row++) {
      Arrays.fill(rows, matrix.rowStarts()[row], matrix.rowStarts()[row + 1], row);
    }
    return rows;
  }

  private double[] atEnd() {
    double[] values = new double[core.space(core.end()).size()];
    Arrays.fill(values, -outward * Double.POSITIVE_INFINITY);
    for (Loss.Term term : loss.terms()) {
      if (term instanceof Loss.Table table) {
        for (Vector action : table.actions()) {
          double[] losses = new double[values.length];
          double[] rough = action.weights().inDoubles().values();
          for (int k = 0; k < rough.length; k++) {
            double error = Rounding.error(0, Math.abs(rough[k]) + Rounding.TINY);
            losses[action.indices()[k]] = rough[k] + outward * error;
          }
          Arrays.setAll(values, state -> looser(values[state], losses[state]));
        }
      } else {
        Arrays.setAll(values, state -> looser(values[state], Math.max(outward, 0)));
      }
    }
    return values;
  }

  private double looser(double one, double other) {
    return outward > 0 ? Math.max(one, other) : Math.min(one, other);
  }
}
