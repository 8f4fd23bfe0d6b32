package org.hyperloss.internal.campaign;

import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.sampler.World;

/** A question about a file, as source and as tables. */
record Instance(Specification file, Question question, Problem problem) {
  Instance with(Problem other) {
    return new Instance(file, question, other);
  }

  /** The program to run on concrete states, which owes nothing to the tables. */
  World world() {
    return World.of(
        file.experiment(Case.PROGRAM, question.prior(), question.loss(), question.visible()));
  }
}
