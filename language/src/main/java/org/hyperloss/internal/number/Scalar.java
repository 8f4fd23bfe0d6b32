package org.hyperloss.internal.number;

/** A number that is either exact or a double. Arithmetic on one of each gives a double. */
public sealed interface Scalar extends Comparable<Scalar> permits Rational, Scalar.Rounded {
  double doubleValue();

  int signum();

  Scalar negate();

  default Scalar plus(Scalar other) {
    return this instanceof Rational a && other instanceof Rational b
        ? a.add(b)
        : new Rounded(doubleValue() + other.doubleValue());
  }

  default Scalar minus(Scalar other) {
    return plus(other.negate());
  }

  default Scalar times(Scalar other) {
    return this instanceof Rational a && other instanceof Rational b
        ? a.multiply(b)
        : new Rounded(doubleValue() * other.doubleValue());
  }

  default Scalar over(Scalar other) {
    return this instanceof Rational a && other instanceof Rational b
        ? a.divide(b)
        : new Rounded(doubleValue() / other.doubleValue());
  }

  @Override
  default int compareTo(Scalar other) {
    return this instanceof Rational a && other instanceof Rational b
        ? Rational.compare(a, b)
        : Double.compare(doubleValue() + 0.0, other.doubleValue() + 0.0);
  }

  /** A double, which has been rounded and must never be shown as exact. */
  record Rounded(double doubleValue) implements Scalar {
    @Override
    public int signum() {
      return (int) Math.signum(doubleValue);
    }

    @Override
    public Rounded negate() {
      return new Rounded(-doubleValue);
    }

    @Override
    public String toString() {
      return Double.toString(doubleValue);
    }
  }
}
