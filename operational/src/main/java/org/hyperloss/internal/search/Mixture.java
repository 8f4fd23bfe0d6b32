package org.hyperloss.internal.search;

import java.util.Arrays;
import org.hyperloss.internal.number.Vector;

/**
 * A belief taken apart into multiples of {@link Points}. The cost of an option is concave in the
 * belief and scales with it, so it is at least the sum of its costs at the parts. That stays true,
 * and gets better, as the bounds at the points rise.
 *
 * @param settled for each option, a bound on the small parts that are not listed
 */
record Mixture(int[] points, double[] weights, double[] settled) {
  /** Of a belief with more states than this, only corners above such a share of it are listed. */
  private static final int LISTED_CORNERS = 32;

  private static final double ROUNDING_SHARE = 1e-12;

  /**
   * What the given multiples leave of the belief goes to the corners. Where they exceed it, the
   * excess is charged at the most that it could have cost.
   */
  static Mixture of(Vector belief, int[] chosen, double[] multiples, Points all) {
    int[] states = belief.indices();
    double[] rest = Dense.values(belief).clone();
    int[] points = new int[chosen.length + LISTED_CORNERS];
    double[] weights = new double[points.length];
    int size = 0;
    double excess = 0;
    for (int i = 0; i < chosen.length; i++) {
      if (multiples[i] > 0) {
        excess += subtract(multiples[i], all.belief(chosen[i]), states, rest);
        points[size] = chosen[i];
        weights[size++] = multiples[i];
      }
    }
    double share = states.length <= LISTED_CORNERS ? ROUNDING_SHARE : 1.0 / LISTED_CORNERS;
    double small = share * Dense.mass(belief);
    for (int k = 0; k < states.length; k++) {
      if (rest[k] < 0) {
        excess -= rest[k];
        rest[k] = 0;
      } else if (rest[k] > small && size < points.length) {
        points[size] = states[k];
        weights[size++] = rest[k];
        rest[k] = 0;
      }
    }
    double[] settled = new double[all.options()];
    for (int option = 0; option < settled.length; option++) {
      settled[option] = Dense.dot(states, rest, all.bounds(option)) - excess * all.range().width();
    }
    return new Mixture(Arrays.copyOf(points, size), Arrays.copyOf(weights, size), settled);
  }

  /** Returns the part of the multiple that falls on other states. */
  private static double subtract(double multiple, Vector point, int[] states, double[] rest) {
    double[] chances = Dense.values(point);
    if (Arrays.equals(point.indices(), states)) {
      Dense.addMultiple(-multiple, chances, rest, rest.length);
      return 0;
    }
    double outside = 0;
    for (int j = 0, k = 0; j < chances.length; j++) {
      int state = point.indices()[j];
      while (k < states.length - 1 && states[k] < state) {
        k++;
      }
      if (states[k] == state) {
        rest[k] -= multiple * chances[j];
      } else {
        outside += multiple * chances[j];
      }
    }
    return outside;
  }

  double bound(int option, Points all) {
    return settled[option] + Dense.dot(points, weights, all.bounds(option));
  }
}
