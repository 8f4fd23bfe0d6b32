package org.hyperloss.internal.mdp;

import java.util.function.Function;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;

/** One thing to do at a {@link Vertex}: pay a cost, and go on to other vertices by chance. */
public final class Option {
  final Scalar cost;
  final Scalar[] chances;
  final double[] roughChances;
  final Vertex[] targets;

  private final int label;
  private final double roughCost;
  private final double costMagnitude;
  private double slack;

  /** The slack is how far the option's true worth may be from what these numbers give. */
  public Option(int label, Scalar cost, Scalar[] chances, Vertex[] targets, double slack) {
    this.label = label;
    this.cost = cost;
    this.chances = chances;
    this.targets = targets;
    this.slack = slack;
    roughCost = cost.doubleValue();
    costMagnitude = Rounding.magnitude(cost);
    roughChances = new double[chances.length];
    for (int k = 0; k < chances.length; k++) {
      roughChances[k] = chances[k].doubleValue();
    }
  }

  public int label() {
    return label;
  }

  public int size() {
    return targets.length;
  }

  public Vertex target(int k) {
    return targets[k];
  }

  public double chance(int k) {
    return roughChances[k];
  }

  /** Replaces a target by one whose value differs from it by at most {@code error}. */
  public void redirect(int k, Vertex target, double error) {
    targets[k] = target;
    slack += roughChances[k] * error;
  }

  double roughCost() {
    return roughCost;
  }

  double slack() {
    return slack;
  }

  public double lower() {
    return bound(Side.LOWER);
  }

  double bound(Side side) {
    double sum = roughCost;
    double magnitude = costMagnitude;
    for (int k = 0; k < targets.length; k++) {
      double value = side.of(targets[k]);
      sum += roughChances[k] * value;
      magnitude += Rounding.magnitude(roughChances[k], value);
    }
    return sum + side.outward() * (slack + Rounding.error(targets.length, magnitude));
  }

  public boolean isSettled() {
    for (Vertex target : targets) {
      if (!target.isSettled()) {
        return false;
      }
    }
    return true;
  }

  /** The exact worth, given the targets'. */
  Rational worth(Function<Vertex, Rational> values) {
    Rational sum = (Rational) cost;
    for (int k = 0; k < targets.length; k++) {
      sum = sum.add(values.apply(targets[k]).multiply((Rational) chances[k]));
    }
    return sum;
  }
}
