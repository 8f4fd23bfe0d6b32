package org.hyperloss.internal.refinement;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.Set;
import org.hyperloss.internal.generate.Recipe;
import org.hyperloss.internal.job.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks verdicts against the explorer, which has no linear program for refinement in it. */
class RandomPairsTest {
  private static final int PAIRS = 100;
  private static final Recipe BOUNDED = Recipe.of(4).bounded();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noHoldsIsContradictedAndEveryFailsReplays(boolean visible) {
    Multiset<Verdict> verdicts = confirmBothWays(1, PAIRS, BOUNDED, Pair::nearby, visible);
    assertThat(verdicts.count(Verdict.HOLDS)).isGreaterThan(PAIRS / 4);
    assertThat(verdicts.count(Verdict.FAILS)).isGreaterThan(PAIRS / 2);
    assertThat(verdicts.count(Verdict.UNKNOWN)).isLessThanOrEqualTo(PAIRS / 50);
  }

  @Test
  void theSameGoesForLoopsWithNoBound() {
    Multiset<Verdict> verdicts = confirmBothWays(2, PAIRS / 2, Recipe.of(4), Pair::nearby, false);
    assertThat(verdicts.count(Verdict.UNKNOWN)).isLessThan(PAIRS / 10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pairsBuiltToRefineHold(boolean visible) {
    int strict = 0;
    for (int index = 0; index < PAIRS; index++) {
      Pair pair = Pair.of(3, index, BOUNDED, Pair::refined);
      Decision decision = Refinement.decide(pair.file(), "P", "Q", visible, Job.sequential());
      assertThat(decision.verdict()).as("%s", pair).isEqualTo(Verdict.HOLDS);
      Decision converse = pair.decide("Q", "P", visible);
      pair.confirm(converse, "Q", "P", visible);
      strict += converse.verdict() == Verdict.FAILS ? 1 : 0;
    }
    assertThat(strict).isGreaterThan(PAIRS / 10);
  }

  @Test
  void congruenceProvesWhatIsBuiltToRefineAndNothingFalse() {
    for (int index = 0; index < PAIRS; index++) {
      Pair built = Pair.of(4, index, BOUNDED, Pair::refined);
      assertThat(isCongruent(built, "P", "Q")).as("%s", built).isTrue();
      for (Pair pair : List.of(built, Pair.of(5, index, BOUNDED, Pair::nearby))) {
        if (isCongruent(pair, "Q", "P")) {
          assertThat(pair.decide("Q", "P", false).verdict())
              .as("%s", pair)
              .isNotEqualTo(Verdict.FAILS);
        }
      }
    }
  }

  private static boolean isCongruent(Pair pair, String p, String q) {
    return new Congruence(false, Job.sequential())
        .proves(
            Fragment.of(pair.file().program(p, Set.of())),
            Fragment.of(pair.file().program(q, Set.of())));
  }

  private static Multiset<Verdict> confirmBothWays(
      long seed, int pairs, Recipe recipe, Pair.Derivation derivation, boolean visible) {
    Multiset<Verdict> verdicts = LinkedHashMultiset.create();
    for (int index = 0; index < pairs; index++) {
      Pair pair = Pair.of(seed, index, recipe, derivation);
      for (List<String> names : List.of(List.of("P", "Q"), List.of("Q", "P"))) {
        Decision decision = pair.decide(names.get(0), names.get(1), visible);
        pair.confirm(decision, names.get(0), names.get(1), visible);
        verdicts.add(decision.verdict());
      }
    }
    return verdicts;
  }
}
