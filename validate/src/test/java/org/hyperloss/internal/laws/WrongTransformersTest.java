package org.hyperloss.internal.laws;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Space;
import org.hyperloss.internal.explorer.Explorer;
import org.hyperloss.internal.generate.Dice;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.lowering.Lowering;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.refinement.Verdict;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.syntax.Statement;
import org.hyperloss.internal.syntax.Tree;
import org.hyperloss.internal.wpl.LossFunction;
import org.hyperloss.internal.wpl.Wpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows that the laws can fail. */
class WrongTransformersTest {
  private static final Pattern REPLAY =
      Pattern.compile(
          "risk --program (\\S+) --loss (\\S+)( --visible)? --prior (\\S+) => exact=(\\S+)");

  private static final Map<String, Transformer> WRONG =
      Map.of(
          "sees the state",
          (core, post, visible, job) -> Wpl.of(core, post, true, job),
          "pays twice",
          (core, post, visible, job) -> Wpl.of(core, post.scale(Rational.of(2)), visible, job),
          "always takes the first option",
          changing(WrongTransformersTest::firstOption),
          "overlooks prints",
          changing(WrongTransformersTest::unseen),
          "stops loops a round early",
          (core, post, visible, job) -> Wpl.approximant(core, post, visible, 2, job));

  private static Transformer changing(UnaryOperator<Node> change) {
    return (core, post, visible, job) -> {
      List<Space> spaces = IntStream.rangeClosed(0, core.end()).mapToObj(core::space).toList();
      return Wpl.of(
          new Core(core.nodes().stream().map(change).toList(), spaces), post, visible, job);
    };
  }

  /** Is off by another amount each time. */
  private static Transformer erratic(Dice dice) {
    return (core, post, visible, job) -> {
      Vector error = Vector.ones(core.space(0).size()).scale(Rational.of(dice.between(0, 6)));
      return Wpl.of(core, post, visible, job).plus(LossFunction.of(error));
    };
  }

  private static Node firstOption(Node node) {
    return node instanceof Node.Choice choice
        ? new Node.Choice(
            choice.site(), choice.options().subList(0, 1), choice.successors().subList(0, 1))
        : node;
  }

  private static Node unseen(Node node) {
    return node instanceof Node.Print print
        ? new Node.Step(print.span(), Matrix.identity(print.likelihoods().rowCount()), print.next())
        : node;
  }

  @Test
  void noLawSurvivesAnErraticTransformer() {
    Transformer erratic = erratic(Dice.of(1, 1));
    List<String> survivors =
        Laws.LAWS.stream()
            .filter(
                law ->
                    IntStream.range(0, 100)
                        .noneMatch(
                            trial ->
                                LawsTest.judge(law, trial, erratic) instanceof Outcome.Violated))
            .map(Claim::name)
            .toList();
    assertThat(survivors).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "sees the state, meets-if-hidden",
    "pays twice, partial",
    "always takes the first option, choice-is-meet",
    "overlooks prints, printing-all-is-visible",
    "stops loops a round early, loop-unrolls"
  })
  void faultBreaksALawWithASmallFileThatTheExplorerContradicts(String fault, String law) {
    Findings findings =
        Laws.check(
            List.of(LawsTest.law(law)),
            List.of(),
            Laws.Settings.of(1, 40, WRONG.get(fault)),
            Job.sequential());
    assertThat(findings.verdict()).isEqualTo(Verdict.FAILS);
    String source = findings.laws().get(0).counterexample().orElseThrow();
    Specification file = Specification.of(Source.of("counterexample", source));
    assertThat(Tree.find(Statement.class, file.declarations()))
        .as(source)
        .hasSizeLessThanOrEqualTo(15);
    assertThat(REPLAY.matcher(source).results().map(replay -> isTrue(replay, file)))
        .as(source)
        .contains(false);
  }

  private static boolean isTrue(MatchResult replay, Specification file) {
    Job job = Job.sequential();
    Experiment experiment =
        file.experiment(replay.group(1), replay.group(4), replay.group(2), replay.group(3) != null);
    Answer answer =
        Explorer.explore(Lowering.problem(experiment, job).problem(), 1e-6, job).answer();
    return answer.bounds().exact().orElseThrow().equals(Rational.parse(replay.group(5)));
  }

  /** The prior must give each state of the belief its own chance, whatever the types. */
  @Test
  void counterexampleDeclaresThePriorAtWhichTheSidesDiffer() {
    String source =
        """
        input a : array[2] of -1..0;
        input c : {red, green};
        program P { skip; }
        loss E = 3 * (a == [-1, 0] && c == red) |~| (a == [0, 0] && c == green);
        loss F = 1/2 + 9 * (a[1] == -1);
        """;
    Instance it = Instance.of(Instance.parse(source), Transformer.WPL, Job.sequential());
    Outcome.Violated outcome = (Outcome.Violated) it.wpl("P", "E").atMost(it.wpl("P", "F"));
    String written = outcome.counterexample().get().source(LawsTest.law("monotone"));
    Specification file = Specification.of(Source.of("counterexample", written));
    assertThat(file.priors()).containsExactly("witness");
    assertThat(REPLAY.matcher(written).results().map(replay -> isTrue(replay, file)))
        .as(written)
        .containsExactly(true, true);
  }
}
