package org.hyperloss.internal.lowering;

import java.util.List;
import java.util.stream.Stream;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.program.Objective;
import org.hyperloss.internal.program.Priors;
import org.hyperloss.internal.program.Routine;
import org.hyperloss.internal.program.Scope;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Diagnostic;

/**
 * From checked routines to the tables that the exact engines use. Time and memory follow the states
 * that are reachable at each point, not the declared types.
 */
public final class Lowering {
  private static final StateSpace ALL_ZERO = new StateSpace(Scope.EMPTY, 1, new long[1], 1);

  private Lowering() {}

  /** A distribution in which each of these states of the inputs has a chance. */
  public record Prior(StateSpace states, Vector belief, List<Diagnostic> warnings) {}

  /** A core whose first node numbers its states as the initial space did. */
  public record Lowered(Core core, StateSpace finals, List<Diagnostic> warnings) {}

  /** A problem, with the states that its prior and its loss are over. */
  public record Tabulated(
      Problem problem, StateSpace initial, StateSpace finals, List<Diagnostic> warnings) {}

  public static Tabulated problem(Experiment experiment, Job job) {
    Prior prior = prior(experiment.prior(), job);
    Lowered program = program(experiment.program(), prior.states(), job);
    Loss loss = loss(experiment.loss(), program.finals(), job);
    return new Tabulated(
        new Problem(program.core(), prior.belief(), loss, experiment.visible()),
        prior.states(),
        program.finals(),
        Stream.concat(prior.warnings().stream(), program.warnings().stream()).toList());
  }

  public static Prior prior(Routine prior, Job job) {
    Lowered lowered = program(prior, ALL_ZERO, job);
    Vector belief = Vector.unit(0);
    for (Node node : lowered.core().nodes()) {
      if (node instanceof Node.Step step) {
        belief = step.matrix().push(belief);
      }
    }
    if (belief.isZero()) {
      throw new BadInput(
          prior.end().span(), "no state of the inputs gets through this prior; weaken its asserts");
    }
    return new Prior(
        lowered.finals(), belief.scale(Rational.ONE.over(belief.sum())), lowered.warnings());
  }

  /** Every state of a routine's inputs, all equally likely. */
  public static Prior uniform(Routine routine, Job job) {
    return prior(Priors.uniform(routine), job);
  }

  public static Lowered program(Routine routine, StateSpace initial, Job job) {
    List<Point> points = ControlFlow.of(routine);
    List<Diagnostic> warnings = new Tabulator(routine, points, job).run(initial);
    Core core = CoreBuilder.build(points, routine.end());
    return new Lowered(core, (StateSpace) core.space(core.end()), warnings);
  }

  public static Loss loss(Objective objective, StateSpace finals, Job job) {
    return LossTabulator.tabulate(objective, finals, job);
  }
}
