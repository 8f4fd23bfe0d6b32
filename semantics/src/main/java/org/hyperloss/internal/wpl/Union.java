package org.hyperloss.internal.wpl;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Meter;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.pruning.Pruned;
import org.hyperloss.internal.pruning.Pruning;

/**
 * The least of several loss functions, which is where sums have to be multiplied out. That is
 * spared for factors that all options have, for options that {@link Domination} rules out, and
 * across {@link KnownBlocks}. The rest goes to the pruning kernel in one call.
 */
record Union(double tolerance, Job job, Meter meter) {
  Union(double tolerance, Job job) {
    this(tolerance, job, new Meter(job.budget()));
  }

  /** The union for a resolver that knows the block. */
  Approximation of(List<LossFunction> options, KnownBlocks blocks) {
    return byBlock(options, blocks, this::of);
  }

  /** The function with at most one factor in each block, which takes in the offset there. */
  Approximation flatten(LossFunction function, KnownBlocks blocks) {
    return byBlock(List.of(function), blocks, this::multiplyOut);
  }

  private Approximation byBlock(
      List<LossFunction> options,
      KnownBlocks blocks,
      Function<List<LossFunction>, Approximation> unite) {
    List<Restrictor> indexes = new ArrayList<>(Lists.transform(options, Restrictor::new));
    SumBuilder sum = new SumBuilder();
    double error = 0;
    int[] known = new int[blocks.count()];
    int knownCount = 0;
    for (int[] block : blocks.list()) {
      if (block.length == 1) {
        known[knownCount++] = block[0];
      } else {
        Approximation part = unite.apply(restrict(indexes, block));
        sum.add(part.function());
        error = Math.max(error, part.error());
      }
    }
    if (knownCount > 0) {
      sum.add(pointwise(restrict(indexes, Arrays.copyOf(known, knownCount))));
    }
    return new Approximation(sum.build(), error);
  }

  private List<LossFunction> restrict(List<Restrictor> indexes, int[] states) {
    List<LossFunction> restricted = new ArrayList<>(indexes.size());
    for (Restrictor index : indexes) {
      restricted.add(index.restrictedTo(states, meter));
    }
    return restricted;
  }

  /** The union for a resolver that knows the state. */
  static LossFunction pointwise(List<LossFunction> options) {
    return LossFunction.of(Vectors.least(Lists.transform(options, LossFunction::pointwise)));
  }

  Approximation of(List<LossFunction> options) {
    LossFunction common = commonPart(options);
    List<LossFunction> rest = new ArrayList<>(options.size());
    for (LossFunction option : options) {
      rest.add(without(option, common));
    }
    Domination.dropDominated(rest, meter);
    Approximation least = rest.size() == 1 ? Approximation.exactly(rest.get(0)) : multiplyOut(rest);
    return new Approximation(common.plus(least.function()), least.error());
  }

  /** The factors that all options have, and their offset if that is the same. */
  static LossFunction commonPart(List<LossFunction> options) {
    Vector offset = options.get(0).offset();
    List<List<Vector>> factors = options.get(0).factors();
    for (LossFunction option : options.subList(1, options.size())) {
      offset = offset.equals(option.offset()) ? offset : Vector.ZERO;
      factors = select(factors, option.factors(), true);
    }
    return new LossFunction(offset, factors);
  }

  /** What is left of a function without its {@link #commonPart}. */
  static LossFunction without(LossFunction function, LossFunction common) {
    return new LossFunction(
        common.offset().isZero() ? function.offset() : Vector.ZERO,
        select(function.factors(), common.factors(), false));
  }

  /** The factors that do, or do not, pair off with one of the others. */
  private static List<List<Vector>> select(
      List<List<Vector>> factors, List<List<Vector>> others, boolean paired) {
    if (factors.isEmpty() || others.isEmpty()) {
      return paired ? List.of() : factors;
    }
    Multiset<List<Vector>> unpaired = HashMultiset.create(others);
    List<List<Vector>> selected = new ArrayList<>();
    for (List<Vector> factor : factors) {
      if (unpaired.remove(factor) == paired) {
        selected.add(factor);
      }
    }
    return selected;
  }

  private Approximation multiplyOut(List<LossFunction> options) {
    if (options.size() == 1 && options.get(0).factors().isEmpty()) {
      return Approximation.exactly(options.get(0));
    }
    List<List<List<Vector>>> sums = new ArrayList<>(options.size());
    options.forEach(option -> sums.add(option.summands()));
    Pruned pruned = Pruning.unionOfSums(sums, tolerance, job);
    return new Approximation(LossFunction.of(pruned.vectors()), pruned.error());
  }
}
