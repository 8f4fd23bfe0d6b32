package org.hyperloss.internal.wpl;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.source.LimitReached;

/**
 * Looks, with a fixed allowance of work, for the exact wpl of a program with unbounded loops.
 *
 * <p>Iteration from anything between 0 and the {@link Ceiling} tends to the least fixed point, so a
 * fixed point in that range is the least. Doubles propose one, as the simplest fractions near where
 * they settle, and a round in fractions confirms it. Failing that, if the doubles came to a
 * standstill, iteration from 0 in fractions may reach one.
 */
final class FixedPoint {
  private static final long WORK = 2_000_000;
  private static final int MOST_VECTORS = 32;
  private static final int EXACT_ROUNDS = 64;

  /** As fractions of the largest loss: the finest pruning, and how far off an entry may be. */
  private static final double TOLERANCE = 0x1p-40;

  private static final double NEAR = 0x1p-36;

  private final Problem problem;
  private final Plan plan;
  private final List<LossFunction> ceiling;
  private final Job job;
  private final Wpl rules;

  FixedPoint(Problem problem, Plan plan, List<LossFunction> ceiling, Job job) {
    this.problem = problem;
    this.plan = plan;
    this.ceiling = ceiling;
    this.job = job.withoutPool().with(job.budget().withWork(WORK));
    rules = new Wpl(problem);
  }

  /** A sweep that has been run on the exact fixed point, given iterates after this many rounds. */
  Optional<Sweep> near(
      List<LossFunction> iterates, long rounds, boolean stoodStill, Scales scales) {
    for (int i = 0; i < iterates.size(); i++) {
      if (iterates.get(i).storedVectors() > MOST_VECTORS * blocks(i).count()) {
        return Optional.empty();
      }
    }
    try {
      Optional<Sweep> guessed = confirm(propose(iterates, rounds, scales), 1);
      return guessed.isPresent() || !stoodStill
          ? guessed
          : confirm(Ceiling.constant(plan, 0), (int) Math.min(rounds + 1, EXACT_ROUNDS));
    } catch (LimitReached outOfWork) {
      return Optional.empty();
    }
  }

  private Blocks blocks(int loop) {
    return plan.visit(plan.heads().get(loop)).blocks();
  }

  private List<LossFunction> propose(List<LossFunction> iterates, long rounds, Scales scales) {
    Problem doubles = problem.inDoubles();
    Ledger ledger = Ledger.above(scales, TOLERANCE * scales.magnitude(), true);
    Sweep sweep =
        new Sweep(plan, doubles.core(), new Wpl(doubles), ledger, job)
            .startingFrom(
                Lists.transform(iterates, iterate -> iterate.map(Vector::inDoubles)),
                FixedPoint::flatten);
    sweep.run(rounds + rounds / 2);
    double near = NEAR * scales.magnitude();
    UnaryOperator<Scalar> simplify = entry -> simplestNear(entry.doubleValue(), near);
    List<LossFunction> proposed = new ArrayList<>();
    for (LossFunction iterate : sweep.iterates()) {
      LossFunction fractions = iterate.map(vector -> Vectors.mapEntries(vector, simplify));
      proposed.add(flatten(fractions, blocks(proposed.size()), new Union(0, job)).function());
    }
    return proposed;
  }

  private static Approximation flatten(LossFunction iterate, Blocks blocks, Union union) {
    Approximation flat = union.flatten(iterate, blocks);
    if (flat.function().storedVectors() > MOST_VECTORS * blocks.count()) {
      throw new LimitReached("the iterates keep growing");
    }
    return flat;
  }

  /** The first convergent of the continued fraction that is this close. */
  private static Rational simplestNear(double value, double distance) {
    Rational rest = Rational.exactly(value);
    Rational[] numerators = {Rational.ZERO, Rational.ONE};
    Rational[] denominators = {Rational.ONE, Rational.ZERO};
    while (true) {
      Rational term = rest.floor();
      numerators = advance(numerators, term);
      denominators = advance(denominators, term);
      Rational convergent = numerators[1].divide(denominators[1]);
      if (rest.equals(term) || Math.abs(convergent.doubleValue() - value) <= distance) {
        return convergent;
      }
      rest = rest.subtract(term).reciprocal();
    }
  }

  private static Rational[] advance(Rational[] lastTwo, Rational term) {
    return new Rational[] {lastTwo[1], lastTwo[0].add(term.multiply(lastTwo[1]))};
  }

  /** Iterates in fractions until a round changes nothing, at most this often. */
  private Optional<Sweep> confirm(List<LossFunction> start, int rounds) {
    Sweep sweep =
        new Sweep(plan, problem.core(), rules, Ledger.exact(), job)
            .startingFrom(start, FixedPoint::flatten);
    for (int round = 0; round < rounds; round++) {
      List<LossFunction> before = sweep.iterates();
      sweep.run(1);
      if (Ceiling.areWrittenAlike(before, sweep.iterates())) {
        return Optional.of(sweep).filter(unused -> isInRange(before));
      }
    }
    return Optional.empty();
  }

  private boolean isInRange(List<LossFunction> iterates) {
    return IntStream.range(0, iterates.size())
        .allMatch(
            i ->
                LossFunction.ZERO.isAtMost(iterates.get(i), job)
                    && iterates.get(i).isAtMost(ceiling.get(i), job));
  }
}
