package org.hyperloss.internal.wpl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperloss.internal.number.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Restricts one loss function to many small sets of states, each in time that follows the size of
 * the result. A loop that leaves a few states in each of 10,000 rounds would otherwise go through
 * all that follows it 10,000 times.
 */
final class StateIndex {
  private static final int FEW_VECTORS = 32;

  private final LossFunction function;
  private final List<Vector> vectors = new ArrayList<>();
  private final int[] factorOf;

  /** For each entry of each vector, its state and then the vector's number; ascending. */
  private long @Nullable [] entries;

  private boolean used;

  StateIndex(LossFunction function) {
    this.function = function;
    factorOf = new int[function.storedVectors()];
    for (int f = 0; f < function.factors().size(); f++) {
      int first = vectors.size();
      vectors.addAll(function.factors().get(f));
      Arrays.fill(factorOf, first, vectors.size(), f);
    }
  }

  /** The function that is zero outside these ascending states. */
  LossFunction restrictedTo(int[] states, Meter meter) {
    Vector mask = Vectors.indicator(states);
    if (!used || vectors.size() <= FEW_VECTORS) {
      used = true;
      return function.map(vector -> restrict(vector, mask), meter);
    }
    Sum sum = new Sum().add(restrict(function.offset(), mask));
    int[] touched = vectorsAt(states);
    for (int k = 0; k < touched.length; ) {
      int factor = factorOf[touched[k]];
      List<Vector> parts = new ArrayList<>();
      for (; k < touched.length && factorOf[touched[k]] == factor; k++) {
        meter.spend(1);
        parts.add(restrict(vectors.get(touched[k]), mask));
      }
      sum.addFactor(parts, function.factors().get(factor).size());
    }
    return sum.build();
  }

  private static Vector restrict(Vector vector, Vector mask) {
    return vector.size() > 2 * mask.size()
        ? vector.times(mask)
        : vector.restrict(state -> Vectors.contains(mask.indices(), state));
  }

  private int[] vectorsAt(int[] states) {
    long[] sorted = entries();
    IntStream.Builder numbers = IntStream.builder();
    for (int state : states) {
      int found = Arrays.binarySearch(sorted, Pairs.of(state, 0));
      int k = found < 0 ? -found - 1 : found;
      for (; k < sorted.length && Pairs.first(sorted[k]) == state; k++) {
        numbers.add(Pairs.second(sorted[k]));
      }
    }
    return Vectors.sortedDistinct(numbers.build().toArray());
  }

  private long[] entries() {
    if (entries == null) {
      long[] all = new long[Math.toIntExact(Vectors.entries(vectors))];
      int count = 0;
      for (int number = 0; number < vectors.size(); number++) {
        for (int state : vectors.get(number).indices()) {
          all[count++] = Pairs.of(state, number);
        }
      }
      Arrays.sort(all);
      entries = all;
    }
    return entries;
  }
}
