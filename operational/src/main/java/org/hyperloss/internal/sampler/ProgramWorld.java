package org.hyperloss.internal.sampler;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hyperloss.internal.program.Experiment;

/** A checked program, with its prior and its loss. */
final class ProgramWorld extends World {
  private final Experiment experiment;
  private final Code prior;
  private final Code program;
  private final List<Event> events;
  private final LossEvaluator evaluator;
  private final Interval range;

  ProgramWorld(Experiment experiment) {
    this.experiment = experiment;
    prior = new Code(experiment.prior(), false);
    program = new Code(experiment.program(), experiment.visible());
    events = program.events();
    evaluator =
        new LossEvaluator(
            experiment.loss(), experiment.program().finals(), experiment.program().words());
    range = LossRange.of(experiment.loss());
  }

  @Override
  List<Event> events() {
    return events;
  }

  @Override
  int firstEvent() {
    return program.entry().event;
  }

  @Override
  ActionMenu menu() {
    return evaluator.menu();
  }

  @Override
  Interval range() {
    return range;
  }

  @Override
  Interval tail() {
    return Interval.ZERO;
  }

  @Override
  Runner runner(UniformRandomProvider random, TaskLedger ledger) {
    return new ProgramRunner(experiment, prior.entry(), program.entry(), evaluator, random, ledger);
  }
}
