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
  private double lower = Double.NEGATIVE_INFINITY;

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

  /** An option after which nothing is left to decide. */
  public static Option last(int label, Scalar cost, double slack) {
    return new Option(label, cost, new Scalar[0], new Vertex[0], slack);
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

  /** A lower bound on the worth, as of the vertex's last estimate. */
  public double lower() {
    return lower;
  }

  /** Works out both bounds from the targets', keeps the lower and returns the upper. */
  double assess() {
    double least = roughCost;
    double most = roughCost;
    double magnitude = costMagnitude;
    for (int k = 0; k < targets.length; k++) {
      Vertex target = targets[k];
      least += roughChances[k] * target.lower;
      most += roughChances[k] * target.upper;
      magnitude +=
          Rounding.magnitude(
              roughChances[k], target.upper > -target.lower ? target.upper : target.lower);
    }
    double error = slack + Rounding.error(targets.length, magnitude);
    lower = least - error;
    return most + error;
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
