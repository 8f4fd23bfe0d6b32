package org.hyperloss.internal.laws;

import static org.hyperloss.internal.laws.Concatenation.concat;

import java.util.List;
import java.util.StringJoiner;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.lowering.StateSpace;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.program.Variable;
import org.hyperloss.internal.wpl.LossFunction;

/**
 * One side of a claim: a loss function over the inputs, the formula that it is the value of, and
 * the runs of the transformer within that formula. Sides are compared under all priors at once.
 */
record ClaimSide(Instance instance, String formula, LossFunction value, List<Run> runs) {
  /** The options of {@code risk} that ask for this function's worth. */
  record Run(String options, LossFunction value) {}

  ClaimSide plus(ClaimSide other) {
    return joined(" + ", other, value.plus(other.value));
  }

  ClaimSide meet(ClaimSide other) {
    return joined(" ⊓ ", other, value.union(other.value, instance.job()));
  }

  /** This must have one action, which weights the other state by state. */
  ClaimSide times(ClaimSide other) {
    return joined(" × ", other, other.value.weight(value.pointwise()));
  }

  private ClaimSide joined(String operator, ClaimSide other, LossFunction result) {
    return new ClaimSide(
        instance, formula + operator + other.formula, result, concat(runs, other.runs));
  }

  Scalar worthAtUniform() {
    return value.worth(instance.uniform().belief());
  }

  Outcome equalTo(ClaimSide other) {
    return atMost(other).and(() -> other.atMost(this));
  }

  Outcome atMost(ClaimSide other) {
    return value
        .exceeds(other.value, instance.job())
        .<Outcome>map(belief -> new Outcome.Violated(() -> excess(other, belief)))
        .orElse(Outcome.HOLDS);
  }

  /** Shows the excess under the uniform prior if that will do, and otherwise declares a prior. */
  private Counterexample excess(ClaimSide other, Vector belief) {
    if (worthAtUniform().compareTo(other.worthAtUniform()) > 0) {
      return excess(other, instance, Specification.UNIFORM, instance.uniform().belief());
    }
    return excess(other, instance.with(prior("witness", belief)), "witness", belief);
  }

  private Counterexample excess(ClaimSide other, Instance file, String prior, Vector belief) {
    String finding =
        "Under the prior %s, %s is %s, but %s is only %s."
            .formatted(
                prior, formula, value.worth(belief), other.formula, other.value.worth(belief));
    String replay = "risk %s --prior %s => exact=%s";
    return file.counterexample(
        finding,
        concat(runs, other.runs).stream()
            .map(run -> replay.formatted(run.options, prior, run.value.worth(belief)))
            .toList());
  }

  /** Conditions the uniform prior on each state's chance in the belief. */
  private String prior(String name, Vector belief) {
    StateSpace states = instance.uniform().states();
    StringJoiner cases = new StringJoiner(" || ", "prior " + name + " { assert ", "; }");
    for (int state : belief.indices()) {
      StringJoiner tests = new StringJoiner(" && ");
      for (Variable input : states.variables()) {
        tests.add(input.name() + " == " + states.value(state, input));
      }
      cases.add(
          belief.size() == 1 ? tests.toString() : tests + " && flip(" + belief.get(state) + ")");
    }
    return cases.toString();
  }
}
