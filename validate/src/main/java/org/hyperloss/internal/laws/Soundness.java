package org.hyperloss.internal.laws;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hyperloss.internal.generate.Recipe;
import org.hyperloss.internal.refinement.Simulations;

/** The two simulation theorems, and each without its side condition. */
final class Soundness {
  static final List<Claim> LAWS =
      List.of(
          new Claim(
              "forward-simulation",
              "a hidden forward simulation from A to C proves A ⊑ C",
              draw -> Datatypes.any(draw, true, Recipe::hidden),
              it -> provesRefinement(it, Simulations.Report::isHealthy)),
          new Claim(
              "backward-simulation",
              "a choiceless backward simulation from A to C proves A ⊑ C",
              draw -> Datatypes.any(draw, false, Recipe::choiceless),
              it -> provesRefinement(it, Simulations.Report::isHealthy)));

  static final List<Claim> FALLACIES =
      List.of(
          new Claim(
              "forward-simulation-with-leaks",
              "a forward simulation from A to C proves A ⊑ C, even if it leaks",
              draw -> Datatypes.close(draw, true, Recipe::choiceless),
              it -> provesRefinement(it, report -> true)),
          new Claim(
              "backward-simulation-with-choice",
              "a backward simulation from A to C proves A ⊑ C, even if it chooses",
              draw -> Datatypes.close(draw, false, Recipe::hidden),
              it -> provesRefinement(it, report -> true)));

  private Soundness() {}

  /** The squares are built to hold, but count only once the checker has proved them. */
  private static Outcome provesRefinement(
      Instance it, Predicate<Simulations.Report> sideCondition) {
    Simulations.Report report = Simulations.check(it.file(), "rep", it.job());
    if (!sideCondition.test(report)
        || !report.squares().stream().allMatch(square -> Instance.isProved(square.decision()))) {
      return Outcome.VACUOUS;
    }
    String squares =
        report.squares().stream()
            .map(square -> " squares." + square.name() + "=holds")
            .collect(Collectors.joining());
    return it.given("simulation rep => verdict=" + report.verdict() + squares)
        .with("program OnA = Use with A;  program OnC = Use with C;")
        .refines("OnA", "OnC");
  }
}
