package org.hyperloss.internal.number;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Exact weights that fit in longs. An operation that overflows is redone in big integers. */
public record LongWeights(long[] numerators, long denominator) implements Weights {
  /** Reduces to lowest terms, in the array itself, which the result then owns. */
  public static Weights of(long[] numerators, long denominator) {
    for (long numerator : numerators) {
      if (numerator == Long.MIN_VALUE) {
        return new LongWeights(numerators, denominator).inBigIntegers().reduced();
      }
    }
    long gcd = gcd(denominator, numerators);
    if (gcd > 1) {
      Arrays.setAll(numerators, i -> numerators[i] / gcd);
    }
    return new LongWeights(numerators, denominator / gcd);
  }

  static Weights from(List<Rational> values) {
    try {
      long common = 1;
      for (Rational value : values) {
        if (!value.isSmall()) {
          return BigWeights.from(values);
        }
        common = lcm(common, value.smallDenominator());
      }
      long[] numerators = new long[values.size()];
      for (int i = 0; i < numerators.length; i++) {
        Rational value = values.get(i);
        numerators[i] =
            Math.multiplyExact(value.smallNumerator(), common / value.smallDenominator());
      }
      return of(numerators, common);
    } catch (ArithmeticException overflow) {
      return BigWeights.from(values);
    }
  }

  private static long gcd(long first, long[] others) {
    long gcd = first;
    for (int i = 0; i < others.length && gcd != 1; i++) {
      long rest = gcd == 0 ? others[i] : others[i] % gcd;
      gcd = rest == 0 ? gcd : Gcd.of(gcd, Math.abs(rest));
    }
    return gcd;
  }

  private static long lcm(long a, long b) {
    return a % b == 0 ? a : Math.multiplyExact(a / Gcd.of(a, b), b);
  }

  @Override
  public int size() {
    return numerators.length;
  }

  @Override
  public Rational get(int position) {
    return Rational.of(numerators[position], denominator);
  }

  @Override
  public int signum(int position) {
    return Long.signum(numerators[position]);
  }

  @Override
  public DoubleWeights inDoubles() {
    double[] values = new double[size()];
    Arrays.setAll(values, i -> (double) numerators[i] / denominator);
    return new DoubleWeights(values);
  }

  /** The same numbers, for a computation that has outgrown longs. */
  public BigWeights inBigIntegers() {
    BigInteger[] big = new BigInteger[size()];
    Arrays.setAll(big, i -> BigInteger.valueOf(numerators[i]));
    return new BigWeights(big, BigInteger.valueOf(denominator));
  }

  @Override
  public Weights select(int[] positions) {
    long[] selected = new long[positions.length];
    for (int i = 0; i < selected.length; i++) {
      selected[i] = numerators[positions[i]];
    }
    return of(selected, denominator);
  }

  @Override
  public Scalar sum() {
    try {
      long sum = 0;
      for (long numerator : numerators) {
        sum = Math.addExact(sum, numerator);
      }
      return Rational.of(sum, denominator);
    } catch (ArithmeticException overflow) {
      return inBigIntegers().sum();
    }
  }

  @Override
  public Weights direction() {
    return new LongWeights(dividedBy(gcd(0, numerators)), 1);
  }

  @Override
  public Weights normalised() {
    long sum = 0;
    for (long numerator : numerators) {
      sum += numerator;
      if (sum < 0) {
        return inBigIntegers().normalised();
      }
    }
    long gcd = gcd(sum, numerators);
    return new LongWeights(dividedBy(gcd), sum / gcd);
  }

  private long[] dividedBy(long divisor) {
    if (divisor <= 1) {
      return numerators;
    }
    long[] quotients = new long[size()];
    for (int i = 0; i < quotients.length; i++) {
      quotients[i] = numerators[i] / divisor;
    }
    return quotients;
  }

  @Override
  public int largest() {
    int largest = 0;
    for (int i = 1; i < numerators.length; i++) {
      largest = numerators[i] > numerators[largest] ? i : largest;
    }
    return largest;
  }

  @Override
  public Weights concat(Weights other) {
    if (!(other instanceof LongWeights that)) {
      return other.isExact() ? inBigIntegers().concat(other) : inDoubles().concat(other);
    }
    try {
      long common = lcm(denominator, that.denominator);
      long[] both = new long[size() + that.size()];
      scaleInto(both, 0, common);
      that.scaleInto(both, size(), common);
      return of(both, common);
    } catch (ArithmeticException overflow) {
      return inBigIntegers().concat(other);
    }
  }

  private void scaleInto(long[] target, int offset, long common) {
    long factor = common / denominator;
    for (int i = 0; i < numerators.length; i++) {
      target[offset + i] = Math.multiplyExact(numerators[i], factor);
    }
  }

  @Override
  public Weights products(int[] left, Weights other, int[] right, int[] slot, int slots) {
    if (!(other instanceof LongWeights that)) {
      return (other.isExact() ? inBigIntegers() : inDoubles())
          .products(left, other, right, slot, slots);
    }
    try {
      long[] sums = new long[slots];
      for (int k = 0; k < slot.length; k++) {
        long product = Math.multiplyExact(numerators[left[k]], that.numerators[right[k]]);
        sums[slot[k]] = Math.addExact(sums[slot[k]], product);
      }
      return of(sums, Math.multiplyExact(denominator, that.denominator));
    } catch (ArithmeticException overflow) {
      return inBigIntegers().products(left, other, right, slot, slots);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LongWeights that
        && denominator == that.denominator
        && Arrays.equals(numerators, that.numerators);
  }

  @Override
  public int hashCode() {
    long hash = denominator;
    for (long numerator : numerators) {
      hash = Long.rotateLeft(hash + numerator, 23) * 0x9E3779B97F4A7C15L;
    }
    return Long.hashCode(hash);
  }
}
