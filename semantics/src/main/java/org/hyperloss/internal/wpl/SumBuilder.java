package org.hyperloss.internal.wpl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hyperloss.internal.number.Vector;

/** Builds a loss function from its summands. A factor that leaves no choice joins the offset. */
final class SumBuilder {
  private final List<Vector> offsets = new ArrayList<>();
  private final List<List<Vector>> factors = new ArrayList<>();

  SumBuilder add(Vector offset) {
    if (!offset.isZero()) {
      offsets.add(offset);
    }
    return this;
  }

  SumBuilder add(LossFunction function) {
    factors.addAll(function.factors());
    return add(function.offset());
  }

  SumBuilder addFactor(List<Vector> vectors) {
    return addFactor(vectors, vectors.size());
  }

  /** Adds a factor of {@code size} vectors, of which those that are not listed are zero. */
  SumBuilder addFactor(List<Vector> vectors, int size) {
    List<Vector> factor = new ArrayList<>(vectors.size() + 1);
    for (Vector vector : vectors) {
      if (!vector.isZero()) {
        factor.add(vector);
      }
    }
    if (factor.size() < size && !dominatesZero(factor)) {
      factor.add(Vector.ZERO);
    }
    if (factor.size() > 1 && !touchesOneState(factor)) {
      factors.add(Collections.unmodifiableList(factor));
    } else if (!factor.isEmpty()) {
      add(Vectors.least(factor));
    }
    return this;
  }

  private static boolean dominatesZero(List<Vector> factor) {
    for (Vector vector : factor) {
      if (Vectors.isNowherePositive(vector)) {
        return true;
      }
    }
    return false;
  }

  private static boolean touchesOneState(List<Vector> factor) {
    int state = factor.get(0).indices()[0];
    for (Vector vector : factor) {
      if (vector.size() > 1 || (vector.size() == 1 && vector.indices()[0] != state)) {
        return false;
      }
    }
    return true;
  }

  LossFunction build() {
    return new LossFunction(Vector.sum(offsets), List.copyOf(factors));
  }
}
