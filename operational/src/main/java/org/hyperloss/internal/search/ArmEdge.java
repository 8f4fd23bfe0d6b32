package org.hyperloss.internal.search;

import java.util.Arrays;
import org.hyperloss.internal.number.Vector;

/** An outcome of an {@link Arm}: a belief, known only as a {@link Mixture} for each next option. */
final class ArmEdge {
  private final int outcome;
  private final Points points;
  private final Mixture[] mixtures;

  /** What each mixture gave when last asked. It can only have risen since. */
  private final double[] bounds;

  private int option;
  private boolean atPoint;
  private double upper = Double.POSITIVE_INFINITY;

  /** An edge that knows only the corners. */
  ArmEdge(StageOption.Child child, Points points) {
    outcome = child.outcome();
    this.points = points;
    mixtures = new Mixture[points.options()];
    bounds = new double[points.options()];
    reset(Mixture.of(child.belief(), new int[0], new double[0], points));
  }

  /** Makes this lead to the point of its own belief. */
  void attach(int point, Vector belief) {
    reset(Mixture.of(belief, new int[] {point}, new double[] {Dense.mass(belief)}, points));
    atPoint = true;
  }

  private void reset(Mixture mixture) {
    Arrays.fill(mixtures, mixture);
    Arrays.setAll(bounds, next -> mixture.bound(next, points));
    option = Dense.least(bounds);
  }

  /** Takes a mixture for the options at which it is better. */
  void offer(Mixture mixture) {
    for (int next = 0; next < mixtures.length; next++) {
      double bound = mixture.bound(next, points);
      if (bound > bounds[next] && bound > bound(next) + points.range().slack()) {
        bounds[next] = bound;
        mixtures[next] = mixture;
        atPoint = false;
      }
    }
  }

  /** Finds the next option with the least bound, and returns that bound. */
  double update() {
    for (int asked = -1; asked != option; option = Dense.least(bounds)) {
      asked = option;
      bounds[asked] = bound(asked);
    }
    return bounds[option];
  }

  double bound(int next) {
    return mixtures[next].bound(next, points);
  }

  int outcome() {
    return outcome;
  }

  Points points() {
    return points;
  }

  boolean isAtPoint() {
    return atPoint;
  }

  /** As of the last {@link #update}. */
  int option() {
    return option;
  }

  Mixture mixture() {
    return mixtures[option];
  }

  /** The distance between the bounds at the belief, by the last upper bound that was noted. */
  double gap() {
    return upper - bounds[option];
  }

  void noteUpper(double bound) {
    upper = bound;
  }
}
