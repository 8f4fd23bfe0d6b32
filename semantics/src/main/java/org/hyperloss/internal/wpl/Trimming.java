package org.hyperloss.internal.wpl;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hyperloss.internal.number.BigWeights;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;

/**
 * Keeps the iterates of one sweep from growing without end, in factors or in digits.
 *
 * <p>Factors that merge grow slowly, and are far smaller than any flat approximation. Those that do
 * not merge double in each round. Once a loop's iterate is better flat, it is flattened in every
 * round, because multiplying out many factors at once is far dearer than a few at a time.
 */
final class Trimming implements Sweep.Widening {
  private static final int MOST_BITS = 1024;

  /** In blocks this small, this many factors that grow this fast in a round are not merging. */
  private static final int FEW_STATES = 3;

  private static final int MANY_FACTORS = 24;
  private static final double FAST_GROWTH = 1.7;

  private final double largestLoss;

  /** A loop is known by the blocks at its head. */
  private final Map<KnownBlocks, Integer> earlierFactors = new HashMap<>();

  private final Set<KnownBlocks> flattened = new HashSet<>();

  Trimming(double largestLoss) {
    this.largestLoss = largestLoss;
  }

  @Override
  public Approximation apply(LossFunction iterate, KnownBlocks blocks, Union union) {
    double tolerance = union.tolerance();
    Approximation result = Approximation.exactly(iterate);
    if (flattened.contains(blocks) || isBetterFlat(iterate, blocks, tolerance)) {
      flattened.add(blocks);
      result = union.flatten(iterate, blocks);
    }
    return hasLongNumbers(result.function()) ? roundUp(result, tolerance) : result;
  }

  /** Over d states, about (1/e)^((d-1)/2) vectors approximate any loss function to within e. */
  private boolean isBetterFlat(LossFunction iterate, KnownBlocks blocks, double tolerance) {
    int factors = iterate.factors().size();
    int earlier = Objects.requireNonNullElse(earlierFactors.put(blocks, factors), factors);
    if (factors <= blocks.count()) {
      return false;
    }
    double flat = 0;
    int largest = 0;
    for (int[] block : blocks.list()) {
      flat += Math.pow(largestLoss / tolerance, (block.length - 1) / 2.0);
      largest = Math.max(largest, block.length);
    }
    boolean doubling = factors >= MANY_FACTORS * blocks.count() && factors >= FAST_GROWTH * earlier;
    return iterate.storedVectors() > flat || (doubling && largest <= FEW_STATES);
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

  private static Approximation roundUp(Approximation result, double tolerance) {
    LossFunction iterate = result.function();
    int summands = iterate.factors().size() + 1;
    double grid = Math.scalb(1.0, Math.getExponent(tolerance / summands));
    Rational step = Rational.exactly(grid);
    UnaryOperator<Scalar> up =
        entry -> ((Rational) entry).divide(step).negate().floor().negate().multiply(step);
    return new Approximation(
        iterate.map(vector -> Vectors.mapEntries(vector, up)), result.error() + grid * summands);
  }
}
