package org.hyperloss.internal.pruning;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactPruningTest {
  private static final Job JOB = Job.sequential();

  @Test
  void keepsWhatTheNaivePrunerKeeps() {
    for (int seed = 0; seed < 300; seed++) {
      RandomSets sets = new RandomSets(seed, 6);
      List<Vector> set = sets.set(40, sets::degenerate);
      Pruned pruned = Pruning.prune(set, 0, JOB);
      assertThat(pruned.error()).isZero();
      assertThat(pruned.vectors())
          .as("seed %s", seed)
          .containsExactlyInAnyOrderElementsOf(NaivePruning.prune(set, sets.states, 1e-8));
    }
  }

  @Test
  void unionsOfSumsAreTheirFlatFormPruned() {
    for (int seed = 0; seed < 400; seed++) {
      RandomSets sets = new RandomSets(seed, 6);
      List<List<List<Vector>>> options = sets.options(7, sets::degenerate);
      Pruned pruned = Pruning.unionOfSums(options, 0, JOB);
      assertThat(pruned.error()).isZero();
      assertThat(pruned.vectors())
          .as("seed %s", seed)
          .containsExactlyInAnyOrderElementsOf(
              Pruning.prune(NaivePruning.flatten(options), 0, JOB).vectors());
    }
  }

  /** Adding one vector to all, and scaling each state by a positive factor, change no verdict. */
  @ParameterizedTest
  @ValueSource(ints = {-400, -30, -16, -9, 9, 400})
  void seesDifferencesThatDoublesCannot(int exponent) {
    Rational factor = Rational.of(10).pow(exponent);
    for (int seed = 0; seed < 60; seed++) {
      RandomSets sets = new RandomSets(seed, 5);
      Vector offset = sets.degenerate();
      Vector scales =
          Vector.dense(
              Stream.generate(() -> sets.below(3) == 0 ? Rational.ONE : factor)
                  .limit(sets.states)
                  .toList());
      List<Vector> first = sets.set(8, sets::degenerate);
      List<Vector> second = sets.set(5, sets::degenerate);
      List<Vector> plain = Pruning.unionOfSums(List.of(List.of(first, second)), 0, JOB).vectors();
      List<List<Vector>> distorted =
          List.of(
              Lists.transform(first, vector -> vector.times(scales).plus(offset)),
              Lists.transform(second, vector -> vector.times(scales)));
      assertThat(Pruning.unionOfSums(List.of(distorted), 0, JOB).vectors())
          .as("seed %s", seed)
          .containsExactlyInAnyOrderElementsOf(
              Lists.transform(plain, vector -> vector.times(scales).plus(offset)));
    }
  }

  @Test
  void halvingLargeSetsChangesNothingButTheCost() {
    RandomSets sets = RandomSets.over(3, 1);
    Supplier<Vector> onSphere = () -> RandomSets.exactly(sets.onSphere());
    List<Vector> first = Stream.generate(onSphere).limit(300).toList();
    List<Vector> second = Stream.generate(onSphere).limit(120).toList();
    Monitor monitor = Monitor.create(false);
    List<List<List<Vector>>> options = List.of(List.of(first, second));
    assertThat(Set.copyOf(Pruning.unionOfSums(options, 0, JOB.with(monitor)).vectors()))
        .isEqualTo(Set.copyOf(Pruning.prune(NaivePruning.flatten(options), 0, JOB).vectors()));
    assertThat(monitor.counts().get(Counter.LINEAR_PROGRAMS)).isLessThan(300 * 120 * 3 / 4);
  }

  @Test
  void aSumOfManySetsNeedsNoDeepStack() {
    List<Vector> set = List.of(Vector.unit(0), Vector.ones(2));
    assertThat(Pruning.unionOfSums(List.of(Collections.nCopies(50_000, set)), 0, JOB).vectors())
        .containsExactly(Vector.unit(0).scale(Rational.of(50_000)));
  }

  @Test
  void findsAWitnessExactlyWhenThereIsOne() {
    for (int seed = 0; seed < 400; seed++) {
      RandomSets sets = new RandomSets(seed, 6);
      List<Vector> set = sets.set(12, sets::degenerate);
      Vector vector = sets.degenerate();
      boolean gains = NaivePruning.gain(vector, set, sets.states) > 1e-8;
      for (boolean exact : List.of(true, false)) {
        Optional<Vector> witness = Pruning.witness(exact ? vector : vector.inDoubles(), set, JOB);
        assertThat(witness.isPresent()).as("seed %s", seed).isEqualTo(gains);
        witness.ifPresent(
            belief -> {
              assertThat(belief.negativePart()).isEqualTo(Vector.ZERO);
              assertThat(belief.sum().doubleValue()).isBetween(1 - 1e-15, 1 + 1e-15);
              assertThat(set)
                  .allMatch(rival -> vector.dot(belief).compareTo(rival.dot(belief)) < 0);
            });
      }
    }
  }

  @Test
  void anEmptySetEmptiesItsSumAndNoSetsSumToZero() {
    List<Vector> some = List.of(Vector.unit(0), Vector.unit(1));
    assertThat(Pruning.prune(List.of(), 0, JOB).vectors()).isEmpty();
    assertThat(Pruning.unionOfSums(List.of(), 0, JOB).vectors()).isEmpty();
    assertThat(Pruning.unionOfSums(List.of(List.of()), 0, JOB).vectors())
        .containsExactly(Vector.ZERO);
    assertThat(
            Pruning.unionOfSums(List.of(List.of(some, List.of()), List.of(some)), 0, JOB).vectors())
        .isEqualTo(some);
  }
}
