package org.hyperloss.internal.wpl;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Meter;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.pruning.Pruning;
import org.junit.jupiter.api.Test;

/** Factored functions against the plain sets of vectors that they stand for. */
class LossFunctionTest {
  private static final Job JOB = Job.sequential();
  private static final int STATES = 4;
  private static final int TRIALS = 200;

  private final Random random = new Random(1);

  @Test
  void operationsActOnWorthsAsDefined() {
    for (int trial = 0; trial < TRIALS; trial++) {
      LossFunction first = function();
      LossFunction second = trial % 2 == 0 ? function() : first.plus(function());
      Vector belief = vector(0);
      Vector weights = vector(0);
      Scalar one = worth(listed(first), belief);
      Scalar other = worth(listed(second), belief);
      assertThat(first.worth(belief)).isEqualTo(one);
      assertThat(first.plus(second).worth(belief)).isEqualTo(one.plus(other));
      assertThat(first.union(second, JOB).worth(belief))
          .isEqualTo(Collections.min(List.of(one, other)));
      assertThat(first.scale(Rational.of(2, 3)).worth(belief))
          .isEqualTo(one.times(Rational.of(2, 3)));
      assertThat(first.weight(weights).worth(belief))
          .isEqualTo(worth(listed(first), belief.times(weights)));
      assertThat(first.pointwise().get(1)).isEqualTo(worth(listed(first), Vector.unit(1)));
    }
  }

  @Test
  void theNormalFormIsThePrunedList() {
    for (int trial = 0; trial < TRIALS; trial++) {
      LossFunction function = function();
      List<Vector> pruned = Pruning.prune(listed(function), 0, JOB).vectors();
      NormalForm form = NormalForm.of(function, 0, JOB);
      assertThat(function.normalForm(JOB)).containsExactlyInAnyOrderElementsOf(pruned);
      assertThat(form.vectors(Integer.MAX_VALUE)).containsExactlyInAnyOrderElementsOf(pruned);
      assertThat(form.count()).isEqualTo(pruned.size());
    }
  }

  @Test
  void theOrderAgreesWithComparingLists() {
    int below = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      LossFunction low = function();
      LossFunction high =
          function().plus(LossFunction.of(Vector.ones(STATES).scale(Rational.of(3))));
      Optional<Vector> witness = low.exceeds(high, JOB);
      assertThat(witness.isPresent())
          .isEqualTo(
              listed(high).stream()
                  .anyMatch(v -> Pruning.witness(v, listed(low), JOB).isPresent()));
      witness.ifPresent(at -> assertThat(low.worth(at)).isGreaterThan(high.worth(at)));
      below += witness.isEmpty() ? 1 : 0;
      assertEquivalent(low, LossFunction.of(listed(low)));
    }
    assertThat(below).isBetween(TRIALS / 10, TRIALS - TRIALS / 10);
  }

  @Test
  void factorsThatDifferByAScaleAndAnOffsetMerge() {
    LossFunction guess = LossFunction.of(List.of(Vector.unit(0), Vector.unit(1), Vector.unit(2)));
    List<Vector> moved =
        Lists.reverse(guess.scale(Rational.of(5, 7)).factors().get(0)).stream()
            .map(vector(-3)::plus)
            .toList();
    LossFunction sum = guess.plus(LossFunction.of(moved));
    LossFunction compact = Compaction.of(sum, 0, JOB, Meter.free()).function();
    assertThat(compact.factors()).hasSize(1);
    assertEquivalent(compact, sum);
  }

  private static void assertEquivalent(LossFunction one, LossFunction other) {
    assertThat(one.isAtMost(other, JOB)).isTrue();
    assertThat(other.isAtMost(one, JOB)).isTrue();
  }

  private LossFunction function() {
    LossFunction function = LossFunction.of(vector(0));
    for (int factors = random.nextInt(4); factors > 0; factors--) {
      Vector mask = vector(0);
      List<Vector> factor =
          Stream.generate(() -> vector(-1).times(mask)).limit(1 + random.nextInt(3)).toList();
      function = function.plus(LossFunction.of(factor));
    }
    return function;
  }

  private Vector vector(int least) {
    return Vector.dense(random.ints(STATES, least, 3).mapToObj(Rational::of).toList());
  }

  private static List<Vector> listed(LossFunction function) {
    return Lists.cartesianProduct(function.summands()).stream()
        .map(picks -> picks.stream().reduce(Vector.ZERO, Vector::plus))
        .toList();
  }

  private static Scalar worth(List<Vector> vectors, Vector belief) {
    return Collections.min(Lists.transform(vectors, belief::dot));
  }
}
