package org.hyperloss.internal.pruning;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperloss.internal.number.LongWeights;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.number.Weights;

/** What one pass over a union of sums finds out about its vectors. */
final class UnionSurvey {
  /** Differences of integers below this are exact in doubles. */
  private static final long SMALL = 1L << 51;

  private final BitSet mentioned = new BitSet();
  private int[] lastMarked = {};
  private boolean exact = true;
  private long denominator = 1;
  private double magnitude = 1e-200;
  private int terms;

  UnionSurvey(List<List<List<Vector>>> options) {
    for (List<List<Vector>> option : options) {
      double sum = 0;
      for (List<Vector> set : option) {
        double largest = 0;
        for (Vector vector : set) {
          mark(vector.indices());
          largest = Math.max(largest, measure(vector.weights()));
        }
        sum += largest;
      }
      magnitude = Math.max(magnitude, sum);
      terms = Math.max(terms, option.size());
    }
  }

  private void mark(int[] states) {
    if (!Arrays.equals(states, lastMarked)) {
      for (int state : states) {
        mentioned.set(state);
      }
      lastMarked = states;
    }
  }

  /** Notes the kind of the weights, and returns their largest magnitude. */
  private double measure(Weights weights) {
    exact &= weights.isExact();
    if (!(weights instanceof LongWeights small)) {
      denominator = SMALL;
    } else if (denominator < SMALL && denominator % small.denominator() != 0) {
      long missing = small.denominator() / LongMath.gcd(denominator, small.denominator());
      denominator = LongMath.saturatedMultiply(denominator, missing);
    }
    double largest = 0;
    for (double value : weights.inDoubles().values()) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /** The states that some vector mentions, ascending, and at least one. */
  int[] states() {
    int[] states = new int[Math.max(1, mentioned.cardinality())];
    for (int i = 0, state = -1; (state = mentioned.nextSetBit(state + 1)) >= 0; i++) {
      states[i] = state;
    }
    return states;
  }

  boolean isExact() {
    return exact;
  }

  /** A common denominator over which every sum has small integers, or else 0. */
  long denominator() {
    return denominator < SMALL && denominator * magnitude < SMALL ? denominator : 0;
  }

  /** A positive bound, up to rounding, on every entry of every sum. */
  double magnitude() {
    return magnitude;
  }

  /** The most sets in one sum. */
  int terms() {
    return terms;
  }
}
