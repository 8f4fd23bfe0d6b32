package org.hyperloss.internal.wpl;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Meter;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.pruning.Pruning;

/**
 * Decides the refinement order. One function is at most another exactly when, for each vector of
 * the other's normal form, no belief puts that vector strictly below all of the first. What the two
 * have in common cancels, and states that no factor links are compared apart.
 */
final class RefinementOrder {
  private RefinementOrder() {}

  /** A belief of mass 1 at which {@code low} is worth more than {@code high}. */
  static Optional<Vector> witness(LossFunction low, LossFunction high, Job job) {
    LossFunction common = Union.commonPart(List.of(low, high));
    LossFunction left = Union.without(low, common);
    LossFunction right = Union.without(high, common);
    Vector atCertainty = right.pointwise().minus(left.pointwise()).negativePart();
    if (!atCertainty.isZero()) {
      return Optional.of(Vector.unit(atCertainty.indices()[0]));
    }
    Meter meter = new Meter(job.budget());
    Restrictor leftIndex = new Restrictor(left);
    Restrictor rightIndex = new Restrictor(right);
    for (int[] states : NormalForm.linkedStates(left.plus(right)).list()) {
      Optional<Vector> witness =
          witnessWithin(
              states,
              leftIndex.restrictedTo(states, meter),
              rightIndex.restrictedTo(states, meter),
              job);
      if (witness.isPresent()) {
        return witness.map(belief -> belief.scale(Rational.ONE.over(belief.sum())));
      }
    }
    return Optional.empty();
  }

  private static Optional<Vector> witnessWithin(
      int[] states, LossFunction low, LossFunction high, Job job) {
    Vector uniform = Vectors.indicator(states);
    if (low.worth(uniform).compareTo(high.worth(uniform)) > 0) {
      return Optional.of(uniform);
    }
    if (low.factors().isEmpty()) {
      // A linear function is below a concave one if it is so wherever the state is certain.
      return Optional.empty();
    }
    List<Vector> floor = low.normalForm(job);
    Set<Vector> shared = new HashSet<>(floor);
    if (Pruning.witness(high.pointwise(), floor, job).isEmpty()) {
      return Optional.empty();
    }
    return high.normalForm(job).stream()
        .filter(vector -> !shared.contains(vector))
        .flatMap(vector -> Pruning.witness(vector, floor, job).stream())
        .findFirst();
  }
}
