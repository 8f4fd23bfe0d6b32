package org.hyperloss.internal.mdp;

import org.hyperloss.internal.number.Scalar;

/**
 * How far a sum of products in doubles can be from the true sum.
 *
 * <p>A product has factors that are each within two units in the last place, and is rounded itself;
 * each addition loses half a unit of the sum of the magnitudes. Whatever is not zero counts as at
 * least {@link #TINY}, which covers underflow and leaves a sum of true zeros exact.
 */
public final class Rounding {
  public static final double TINY = 0x1p-400;

  private Rounding() {}

  /** What a product adds to the magnitude of a sum. The chance is not truly zero. */
  public static double magnitude(double chance, double value) {
    return (chance + TINY) * Math.abs(value);
  }

  public static double magnitude(Scalar value) {
    return value.signum() == 0 ? 0 : Math.abs(value.doubleValue()) + TINY;
  }

  public static double error(long terms, double magnitude) {
    return magnitude == 0 ? 0 : (terms + 8) * Math.ulp(1.0) * magnitude + TINY;
  }
}
