package org.hyperloss.internal.mdp;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.hyperloss.internal.number.Rational;

/**
 * One row of x = c + P x in integers: {@code scale · x = constant + Σ weights[k] · x[unknowns[k]]}.
 */
record Equation(BigInteger scale, Rational constant, int[] unknowns, BigInteger[] weights) {
  static Equation of(Rational constant, int[] unknowns, List<Rational> chances) {
    BigInteger scale = Rational.commonDenominator(chances);
    BigInteger[] weights = new BigInteger[unknowns.length];
    Arrays.setAll(weights, k -> chances.get(k).numeratorOver(scale));
    return new Equation(scale, constant.multiply(Rational.of(scale)), unknowns, weights);
  }

  /** What the constant would have to be for these values to satisfy the equation of this row. */
  BigInteger constantFor(int row, IntFunction<BigInteger> values) {
    BigInteger sum = scale.multiply(values.apply(row));
    for (int k = 0; k < unknowns.length; k++) {
      sum = sum.subtract(weights[k].multiply(values.apply(unknowns[k])));
    }
    return sum;
  }
}
