package org.hyperloss.internal.wpl;

import java.math.BigInteger;
import java.util.List;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Meter;
import org.hyperloss.internal.number.Vector;

/**
 * The normal form of a loss function, counted without being listed. Factors that share a state are
 * multiplied out and pruned. The parts that remain have no state in common, so every sum of one
 * vector from each is the only best somewhere, and the count is the product of their sizes.
 */
public final class NormalForm {
  private final LossFunction parts;

  /** The factors must be pruned and have no state in common. */
  NormalForm(LossFunction parts) {
    this.parts = parts;
  }

  /** In doubles, vectors that gain no more than the tolerance at any belief may be left out. */
  public static NormalForm of(LossFunction function, double tolerance, Job job) {
    Meter meter = new Meter(job.budget());
    LossFunction compact = Compaction.of(function, tolerance / 2, job, meter).function();
    LossFunction choices = new LossFunction(Vector.ZERO, compact.factors());
    Approximation flat = new Union(tolerance / 2, job).flatten(choices, linkedStates(choices));
    return new NormalForm(flat.function().plus(LossFunction.of(compact.offset())));
  }

  /** The finest blocks that hold each factor whole. */
  static KnownBlocks linkedStates(LossFunction function) {
    return KnownBlocks.covering(function.factors().stream().map(Vectors::support).toList());
  }

  /** The number of vectors in each independent part. */
  public List<Integer> partSizes() {
    return parts.factors().stream().map(List::size).toList();
  }

  public BigInteger count() {
    return partSizes().stream()
        .map(BigInteger::valueOf)
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  /** The vectors, or as many as the limit if there are more. */
  public List<Vector> vectors(int limit) {
    List<Vector> sums = List.of(parts.offset());
    for (List<Vector> part : parts.factors()) {
      sums = sums.stream().flatMap(sum -> part.stream().map(sum::plus)).limit(limit).toList();
    }
    return sums;
  }
}
