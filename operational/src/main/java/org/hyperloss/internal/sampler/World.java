package org.hyperloss.internal.sampler;

import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.rng.UniformRandomProvider;
import org.hyperloss.internal.pomdp.Pomdp;
import org.hyperloss.internal.program.Experiment;

/**
 * What the sampler runs: a program or a model, one concrete state at a time. Control flow is
 * public, so a world is a fixed graph of {@link Event}s with a hidden state that moves along it.
 */
public abstract sealed class World permits ProgramWorld, ModelWorld {
  public static World of(Experiment experiment) {
    return new ProgramWorld(experiment);
  }

  /**
   * The total cost of {@code horizon} actions, or of actions without end. Its strategies pick an
   * action at site 0 and watch an observation, by its name, at site 1.
   */
  public static World of(Pomdp model, OptionalInt horizon) {
    return new ModelWorld(model, horizon);
  }

  /** An event is known by its position in this list. */
  abstract List<Event> events();

  abstract int firstEvent();

  abstract ActionMenu menu();

  /** Holds the loss of every run. */
  abstract Interval range();

  /** Holds what is still to be paid when a run ends, which is 0 unless a horizon was shortened. */
  abstract Interval tail();

  abstract Runner runner(UniformRandomProvider random, TaskLedger ledger);

  final boolean hasChoices() {
    return events().stream().anyMatch(event -> event.kind() == Event.Kind.CHOICE);
  }

  /** Whether the resolver has anything to decide, on the way or at the end. */
  final boolean hasDecisions() {
    return hasChoices() || menu().hasAlternatives();
  }
}
