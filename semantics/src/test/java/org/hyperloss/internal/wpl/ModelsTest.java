package org.hyperloss.internal.wpl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.pomdp.PomdpLowering;
import org.hyperloss.internal.pomdp.PomdpReader;
import org.hyperloss.internal.source.Source;
import org.junit.jupiter.api.Test;

class ModelsTest {
  private static final Job JOB = Job.sequential();

  /** A machine that wears, is seen dimly and can be mended. One row sums to a little above 1. */
  private static final String MACHINE =
      """
      discount: 0.5 values: cost states: good worn actions: run mend observations: hum rattle
      T: run 0.8 0.200005 0 1
      T: mend 1 0 1 0
      O: * 0.9 0.1 0.3 0.7
      R: run : good : * : * -4
      R: run : worn : * : * 3
      R: mend : * : * : * 1
      """;

  @Test
  void theValueFunctionIsRightAtEveryBelief() {
    Problem problem = problem(OptionalDouble.empty(), OptionalInt.of(6));
    Solution solution = Wpl.solve(problem, 1e-9, JOB);
    BeliefTree tree = BeliefTree.of(problem);
    Programs.assertEncloses(solution.answer(), tree.risk(problem.prior()).doubleValue(), 1e-9);
    LossFunction function = LossFunction.of(solution.vectors(JOB));
    for (int tenths = 0; tenths <= 10; tenths++) {
      Vector belief = Vector.dense(tenths / 10.0, 1 - tenths / 10.0);
      assertThat(function.worth(belief).doubleValue())
          .isCloseTo(tree.risk(belief).doubleValue(), offset(1e-9));
    }
  }

  @Test
  void coarsePruningIsAccountedFor() {
    Problem problem = problem(OptionalDouble.of(0.95), OptionalInt.of(30));
    Bounds fine = Wpl.risk(problem, 1e-9, JOB).bounds();
    Answer coarse = Wpl.risk(problem, 50, JOB);
    Programs.assertEncloses(coarse, fine.lower(), 50);
    assertThat(coarse.bounds().width()).isGreaterThan(1e-3);
  }

  @Test
  void noHorizonIsTheLimitOfLongOnes() {
    double limit =
        Wpl.risk(problem(OptionalDouble.empty(), OptionalInt.of(60)), 1e-10, JOB).bounds().lower();
    Problem endless = problem(OptionalDouble.empty(), OptionalInt.empty());
    Programs.assertEncloses(Wpl.solve(endless, 1e-6, JOB).answer(), limit, 1e-6);
    for (long work = 1; work < 100_000; work *= 10) {
      Bounds early = Wpl.risk(endless, 1e-6, JOB.with(Budget.unlimited().withWork(work))).bounds();
      assertThat(limit).isBetween(early.lower(), early.upper());
    }
  }

  private static Problem problem(OptionalDouble discount, OptionalInt horizon) {
    return PomdpLowering.problem(
        PomdpReader.read(Source.of("machine.pomdp", MACHINE), discount), horizon);
  }
}
