package org.hyperloss.internal.pruning;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparsePruningTest {
  private static final Job JOB = Job.sequential();

  private static Vector entry(int state, int value) {
    return Vector.unit(state).scale(Rational.of(value));
  }

  /** Up to three entries, each from {@code lowest} to {@code lowest + 3}. */
  private static Vector sparse(RandomSets sets, int lowest) {
    return Stream.generate(() -> entry(sets.below(sets.states), lowest + sets.below(4)))
        .limit(1L + sets.below(3))
        .reduce(Vector.ZERO, Vector::plus);
  }

  @ParameterizedTest
  @ValueSource(ints = {-4, -2, -1, 1})
  void agreesWithDenseRows(int lowest) {
    for (int seed = 0; seed < 150; seed++) {
      RandomSets sets = new RandomSets(seed, 20);
      Vector common = seed % 4 == 0 ? entry(20, 1) : Vector.ZERO;
      List<Vector> set = sets.set(25, () -> sparse(sets, lowest).plus(common));
      List<Vector> expected = Pruning.prune(set, 0, JOB).vectors();
      assertThat(SparseFilter.prune(set, 0, JOB).vectors())
          .as("seed %s", seed)
          .containsExactlyInAnyOrderElementsOf(expected);
      Pruned rounded = SparseFilter.prune(Lists.transform(set, Vector::inDoubles), 0, JOB);
      assertThat(rounded.vectors())
          .containsExactlyInAnyOrderElementsOf(Lists.transform(expected, Vector::inDoubles));
      assertThat(rounded.error()).isLessThan(1e-12);
    }
  }

  @Test
  void unionsOfSumsAgreeWithDenseRows() {
    for (int seed = 0; seed < 200; seed++) {
      RandomSets sets = new RandomSets(seed, 20);
      List<List<List<Vector>>> options = sets.options(4, () -> sparse(sets, -3));
      assertThat(SparseUnion.of(options, Layout.of(options), 0, JOB).vectors())
          .as("seed %s", seed)
          .containsExactlyInAnyOrderElementsOf(Pruning.unionOfSums(options, 0, JOB).vectors());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void guessesOfManySecretsTakeLinearWork(int sign) {
    List<Vector> guesses =
        IntStream.range(0, 1 << 16).mapToObj(secret -> entry(secret, sign)).toList();
    Job job = JOB.with(Budget.unlimited().withWork(32L * guesses.size()));
    assertThat(Pruning.prune(guesses, 0, job)).isEqualTo(new Pruned(guesses, 0));
  }

  @Test
  void aWitnessAmongManyGuessesNeedsNoTable() {
    List<Vector> guesses =
        IntStream.range(0, 1 << 16).mapToObj(secret -> entry(secret, -1)).toList();
    assertThat(Pruning.witness(entry(7, -2), guesses, JOB)).contains(Vector.unit(7));
    assertThat(Pruning.witness(entry(7, -1), guesses, JOB)).isEmpty();
  }

  @Test
  void mixturesOfNeighboursGoInLinearWork() {
    List<Vector> needed = new ArrayList<>();
    List<Vector> all = new ArrayList<>();
    for (int state = 0; state < 4096; state += 2) {
      needed.addAll(
          List.of(
              entry(state, -4), entry(state + 1, -4), entry(state, -3).plus(entry(state + 1, -3))));
      all.add(entry(state, -2).plus(entry(state + 1, -2)));
    }
    all.addAll(needed);
    Job job = JOB.with(Budget.unlimited().withWork(1000L * all.size()));
    assertThat(Pruning.prune(all, 0, job)).isEqualTo(new Pruned(needed, 0));
  }
}
