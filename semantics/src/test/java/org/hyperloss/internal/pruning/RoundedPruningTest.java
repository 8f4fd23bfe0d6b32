package org.hyperloss.internal.pruning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.source.LimitReached;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundedPruningTest {
  private static final Job JOB = Job.sequential();

  /**
   * Proves in exact arithmetic that the result is worth at most its error more than the whole set:
   * no vector, raised by the error, is anywhere below it.
   */
  private static void assertSound(List<Vector> whole, Pruned pruned, int states) {
    Vector error = Vector.ones(states).scale(Rational.exactly(pruned.error()));
    List<Vector> kept = pruned.vectors().stream().map(RoundedPruningTest::exact).toList();
    for (Vector vector : whole) {
      assertThat(Pruning.witness(exact(vector).plus(error), kept, JOB)).isEmpty();
    }
  }

  private static Vector exact(Vector vector) {
    return vector.isExact() ? vector : RandomSets.exactly(vector);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-3, 1, 1e9})
  void keepsWhatTheNaivePrunerKeepsAtEveryScale(double scale) {
    for (int seed = 0; seed < 80; seed++) {
      RandomSets sets = new RandomSets(seed, 7);
      Supplier<Vector> shape = seed % 2 == 0 ? sets::curved : sets::degenerate;
      List<Vector> set = sets.set(60, () -> shape.get().scale(new Scalar.Rounded(scale)));
      Pruned pruned = Pruning.prune(set, 1e-11 * scale, JOB);
      assertThat(pruned.vectors())
          .as("seed %s", seed)
          .containsExactlyInAnyOrderElementsOf(NaivePruning.prune(set, sets.states, 1e-9 * scale));
      assertThat(pruned.error()).isLessThanOrEqualTo(1e-11 * scale);
    }
  }

  @Test
  void unionsOfSumsHaveTheSizeOfTheExactAnswer() {
    for (int seed = 0; seed < 150; seed++) {
      RandomSets sets = new RandomSets(seed, 6);
      Supplier<Vector> shape = seed % 2 == 0 ? sets::curved : sets::degenerate;
      List<List<List<Vector>>> options = sets.options(7, shape);
      List<Vector> whole = NaivePruning.flatten(convert(options, RoundedPruningTest::exact));
      Pruned pruned = Pruning.unionOfSums(convert(options, Vector::inDoubles), 1e-11, JOB);
      assertThat(pruned.vectors())
          .as("seed %s", seed)
          .hasSameSizeAs(Pruning.prune(whole, 0, JOB).vectors());
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1e-13", "1e-12, 1e-10", "1e-9, 1e-9", "1e-6, 1e-5", "0.05, 1"})
  void theErrorCoversWhatWasDroppedAmongNearlyParallelVectors(double tolerance, double spread) {
    for (int seed = 0; seed < 30; seed++) {
      RandomSets sets = new RandomSets(seed, 6);
      List<Vector> bases = sets.set(3, sets::curved);
      Supplier<Vector> near =
          () ->
              bases
                  .get(sets.below(bases.size()))
                  .plus(sets.curved().scale(new Scalar.Rounded(spread)));
      List<List<List<Vector>>> options = sets.options(6, near);
      List<List<List<Vector>>> exact = convert(options, RoundedPruningTest::exact);
      Pruned pruned = Pruning.unionOfSums(seed % 3 == 0 ? exact : options, tolerance, JOB);
      assertSound(NaivePruning.flatten(exact), pruned, sets.states);
      assertThat(pruned.error()).isLessThanOrEqualTo(tolerance + 1e-12);
    }
  }

  @Test
  void staysSoundWithValuesOfAllSizesInOneSet() {
    for (int seed = 0; seed < 100; seed++) {
      RandomSets sets = new RandomSets(seed, 6);
      Supplier<Vector> wild =
          () ->
              sets.curved()
                  .times(
                      Vector.dense(
                          DoubleStream.generate(() -> Math.pow(10, sets.below(19) - 9))
                              .limit(sets.states)
                              .toArray()));
      List<Vector> set = sets.set(40, wild);
      Pruned pruned = Pruning.prune(set, 0, JOB);
      assertThat(set).containsAll(pruned.vectors());
      assertSound(set, pruned, sets.states);
      assertThat(pruned.error()).isLessThan(1e9 * 1e-13);
    }
  }

  @Test
  void aToleranceThinsOutACurve() {
    List<Vector> arc =
        IntStream.rangeClosed(0, 1000)
            .mapToObj(
                i -> Vector.dense(-Math.cos(i * Math.PI / 2000), -Math.sin(i * Math.PI / 2000)))
            .toList();
    assertThat(Pruning.prune(arc, 0, JOB).vectors()).isEqualTo(arc);
    Pruned thinned = Pruning.prune(arc, 1e-3, JOB);
    assertThat(thinned.vectors()).hasSizeBetween(10, 100);
    assertThat(thinned.error()).isBetween(1e-5, 1e-3);
    assertSound(arc, thinned, 2);
  }

  @Test
  void threadsDoNotChangeTheResultOrTheCounts() {
    RandomSets sets = RandomSets.over(5, 1);
    Supplier<List<Vector>> set = () -> Stream.generate(sets::curved).limit(150).toList();
    List<List<List<Vector>>> options =
        List.of(List.of(set.get(), set.get()), List.of(set.get(), set.get()));
    Monitor alone = Monitor.create(false);
    Monitor together = Monitor.create(false);
    ForkJoinPool pool = new ForkJoinPool(3);
    try {
      assertThat(Pruning.unionOfSums(options, 1e-6, Job.on(pool).with(together)))
          .isEqualTo(Pruning.unionOfSums(options, 1e-6, JOB.with(alone)));
    } finally {
      pool.shutdown();
    }
    assertThat(together.counts())
        .isEqualTo(alone.counts())
        .containsKeys(Counter.LINEAR_PROGRAMS, Counter.PIVOTS);
  }

  @Test
  void aLargeUnionIsWorthWhatItsOptionsAre() {
    RandomSets sets = RandomSets.over(5, 2);
    Supplier<List<Vector>> set = () -> Stream.generate(sets::onSphere).limit(120).toList();
    List<List<List<Vector>>> options =
        Stream.generate(() -> List.of(set.get(), set.get())).limit(4).toList();
    Pruned pruned = Pruning.unionOfSums(options, 1e-7, JOB);
    for (int trial = 0; trial < 200; trial++) {
      Vector belief = sets.onSphere().scale(Rational.of(-1)).direction();
      double worth =
          options.stream()
              .mapToDouble(sum -> worth(sum.get(0), belief) + worth(sum.get(1), belief))
              .min()
              .orElseThrow();
      assertThat(worth(pruned.vectors(), belief) - worth).isBetween(-1e-15, pruned.error() + 1e-15);
    }
  }

  private static double worth(List<Vector> set, Vector belief) {
    return Collections.min(Lists.transform(set, belief::dot)).doubleValue();
  }

  @Test
  void stopsWhenTheBudgetRunsOut() {
    RandomSets sets = RandomSets.over(12, 1);
    List<Vector> set = Stream.generate(sets::curved).limit(100).toList();
    List<List<Vector>> huge =
        IntStream.range(0, 12)
            .mapToObj(
                i -> Lists.transform(set, vector -> vector.mapIndices(state -> (state + i) % 12)))
            .toList();
    Job job = JOB.with(Budget.unlimited().withWork(10_000_000));
    assertThatThrownBy(() -> Pruning.unionOfSums(List.of(huge), 0, job))
        .isInstanceOf(LimitReached.class);
  }

  private static List<List<List<Vector>>> convert(
      List<List<List<Vector>>> options, UnaryOperator<Vector> change) {
    return options.stream()
        .map(sets -> sets.stream().map(set -> set.stream().map(change).toList()).toList())
        .toList();
  }
}
