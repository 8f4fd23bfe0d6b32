package org.hyperloss.internal.wpl;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hyperloss.internal.number.BigWeights;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;

/** Keeps the iterates of a loop from growing without end, in factors or in digits. */
record Trimming(double largestLoss) implements Sweep.Widening {
  private static final int MOST_BITS = 1024;

  @Override
  public Approximation apply(LossFunction iterate, Blocks blocks, Union union) {
    double tolerance = union.tolerance();
    if (isSmallerFlat(iterate, blocks, tolerance)) {
      return union.flatten(iterate, blocks);
    }
    return hasLongNumbers(iterate) ? roundUp(iterate, tolerance) : Approximation.exactly(iterate);
  }

  /** Over d states, about (1/e)^((d-1)/2) vectors approximate any loss function to within e. */
  private boolean isSmallerFlat(LossFunction iterate, Blocks blocks, double tolerance) {
    if (iterate.factors().size() <= blocks.count()) {
      return false;
    }
    double perDimension = Math.sqrt(largestLoss / tolerance);
    double flat = 0;
    for (int[] block : blocks.list()) {
      flat += Math.pow(perDimension, block.length - 1);
    }
    return iterate.storedVectors() > flat;
  }

  private static boolean hasLongNumbers(LossFunction iterate) {
    for (List<Vector> summand : iterate.summands()) {
      if (summand.get(0).weights() instanceof BigWeights big
          && big.denominator().bitLength() > MOST_BITS) {
        return true;
      }
    }
    return false;
  }

  private static Approximation roundUp(LossFunction iterate, double tolerance) {
    int summands = iterate.factors().size() + 1;
    double grid = Math.scalb(1.0, Math.getExponent(tolerance / summands));
    Rational step = Rational.exactly(grid);
    UnaryOperator<Scalar> up =
        entry -> ((Rational) entry).divide(step).negate().floor().negate().multiply(step);
    return new Approximation(
        iterate.map(vector -> Vectors.mapEntries(vector, up)), grid * summands);
  }
}
