package org.hyperloss.internal.explorer;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.mdp.Rounding;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Vector;

/**
 * What any strategy can gain or lose from any one state. The {@code magnitude} bounds the expected
 * sum of absolute costs and losses, so a belief that is off by d in total is worth at most {@code d
 * · magnitude} more or less. Only a model that pays as it goes is {@code signed}.
 */
record Stakes(double magnitude, boolean signed) {
  static Stakes of(Core core, Loss loss) {
    double largestLoss = 0;
    for (Loss.Term term : loss.terms()) {
      largestLoss = Math.max(largestLoss, largest(term));
    }
    if (core.nodes().stream().noneMatch(Node.Pay.class::isInstance)) {
      return new Stakes(largestLoss, false);
    }
    Map<Matrix, Double> growths = new HashMap<>();
    double[] bounds = new double[core.nodes().size()];
    for (double guess = 1; Double.isFinite(guess); guess *= 2) {
      Arrays.fill(bounds, guess);
      bounds[core.end()] = largestLoss;
      if (holdsAtLoops(core, bounds, growths)) {
        return new Stakes(Arrays.stream(bounds).max().orElseThrow(), true);
      }
    }
    return new Stakes(Double.POSITIVE_INFINITY, true);
  }

  double least() {
    return signed ? -magnitude : 0;
  }

  /** How far the worth of a belief can move when each of its entries is rounded this often. */
  double slack(long roundings) {
    return Rounding.error(roundings, magnitude);
  }

  /** Computes each node's bound from its successors'. A loop's guess holds if it does not grow. */
  private static boolean holdsAtLoops(Core core, double[] bounds, Map<Matrix, Double> growths) {
    ToDoubleFunction<Matrix> growth =
        matrix -> growths.computeIfAbsent(matrix, Stakes::largestRowSum);
    for (int number = core.end() - 1; number >= 0; number--) {
      Node node = core.node(number);
      double bound = node.successors().stream().mapToDouble(next -> bounds[next]).max().orElse(0);
      if (node instanceof Node.Loop && bound > bounds[number]) {
        return false;
      } else if (node instanceof Node.Pay pay) {
        bound += largest(pay.cost());
      } else if (node instanceof Node.Step step) {
        bound *= growth.applyAsDouble(step.matrix());
      } else if (node instanceof Node.Print print) {
        bound *= growth.applyAsDouble(print.likelihoods());
      }
      bounds[number] = Math.nextUp(bound);
    }
    return true;
  }

  private static double largestRowSum(Matrix matrix) {
    double[] weights = matrix.weights().inDoubles().values();
    double largest = 0;
    for (int row = 0; row < matrix.rowCount(); row++) {
      double sum =
          Arrays.stream(weights, matrix.rowStarts()[row], matrix.rowStarts()[row + 1]).sum();
      largest = Math.max(largest, sum);
    }
    return largest + Rounding.error(matrix.columnCount(), largest);
  }

  private static double largest(Loss.Term term) {
    double largest = 0;
    if (term instanceof Loss.Table table) {
      for (Vector action : table.actions()) {
        largest = Math.max(largest, largest(action));
      }
      return largest;
    }
    return 1;
  }

  private static double largest(Vector vector) {
    double largest = vector.isZero() ? 0 : Rounding.TINY;
    for (double value : vector.weights().inDoubles().values()) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest + Rounding.error(0, largest);
  }
}
