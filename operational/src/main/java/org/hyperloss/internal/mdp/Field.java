package org.hyperloss.internal.mdp;

import java.math.BigInteger;

/** The arithmetic of an {@link Elimination}, on numbers that are coded as longs. Zero is 0. */
sealed interface Field {
  long one();

  /** {@code sum + left * right}. */
  long plusProduct(long sum, long left, long right);

  /** {@code 1 / (1 - chance)}, or {@link ArithmeticException} if there is no such number. */
  long visits(long chance);

  /** Doubles, coded by their bits. */
  record Doubles() implements Field {
    static long code(double value) {
      return Double.doubleToRawLongBits(value);
    }

    static double value(long code) {
      return Double.longBitsToDouble(code);
    }

    @Override
    public long one() {
      return code(1);
    }

    @Override
    public long plusProduct(long sum, long left, long right) {
      return code(value(sum) + value(left) * value(right));
    }

    @Override
    public long visits(long chance) {
      if (value(chance) >= 1) {
        throw new ArithmeticException("a cycle is never left");
      }
      return code(1 / (1 - value(chance)));
    }
  }

  /** The integers modulo a prime below 2^31. */
  record Residues(long prime) implements Field {
    long code(BigInteger value) {
      return value.bitLength() < Long.SIZE
          ? Math.floorMod(value.longValue(), prime)
          : value.mod(BigInteger.valueOf(prime)).longValue();
    }

    long inverse(long value) {
      return BigInteger.valueOf(value).modInverse(BigInteger.valueOf(prime)).longValue();
    }

    @Override
    public long one() {
      return 1;
    }

    @Override
    public long plusProduct(long sum, long left, long right) {
      return (sum + left * right) % prime;
    }

    @Override
    public long visits(long chance) {
      return inverse(prime + 1 - chance);
    }
  }
}
