package org.hyperloss.internal.lowering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.hyperloss.internal.core.LazyList;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Meter;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.program.Frame;
import org.hyperloss.internal.program.Objective;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Value;
import org.hyperloss.internal.program.Variable;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Span;

/** Evaluates a loss in every final state, and so finds out whether it is negative or undefined. */
final class LossTabulator {
  private final StateSpace finals;
  private final Objective objective;
  private final Meter meter;
  private final Frame frame;

  private LossTabulator(Objective objective, StateSpace finals, Job job) {
    this.finals = finals;
    this.objective = objective;
    meter = new Meter(job.budget());
    frame = newFrame();
  }

  static Loss tabulate(Objective objective, StateSpace finals, Job job) {
    LossTabulator tabulator = new LossTabulator(objective, finals, job);
    List<Loss.Term> terms =
        objective.parts().stream()
            .map(
                part ->
                    part instanceof Objective.Actions actions
                        ? tabulator.table(actions)
                        : tabulator.bayes((Objective.Bayes) part))
            .toList();
    tabulator.meter.settle();
    return new Loss(terms);
  }

  private Frame newFrame() {
    return new Frame(finals.words(), objective.locals(), null);
  }

  private Loss.Term table(Objective.Actions actions) {
    Limit.TRANSITIONS.check((double) actions.losses().size() * finals.size(), actions.span());
    List<Vector> rows = new ArrayList<>();
    for (int action = 0; action < actions.losses().size(); action++) {
      long cost = TermCost.of(List.of(actions.losses().get(action)), finals.words());
      List<Rational> losses = new ArrayList<>(finals.size());
      for (int state = 0; state < finals.size(); state++) {
        finals.load(state, frame.state());
        losses.add(Objective.loss(actions, action, frame, finals.scope()));
        meter.spend(cost);
      }
      rows.add(Vector.dense(losses));
    }
    return new Loss.Table(actions.names(), List.copyOf(rows));
  }

  private Loss.Term bayes(Objective.Bayes bayes) {
    Term secret = bayes.value();
    long cost = TermCost.of(List.of(secret), finals.words());
    IntSupplier numbering =
        wholeVariables(secret)
            .map(variables -> byBits(variables, bayes.span()))
            .orElseGet(() -> byValue(secret));
    int[] valueOf = new int[finals.size()];
    int[] exampleOf = new int[finals.size()];
    int values = 0;
    for (int state = 0; state < finals.size(); state++) {
      finals.load(state, frame.state());
      valueOf[state] = numbering.getAsInt();
      meter.spend(cost);
      if (valueOf[state] == values) {
        exampleOf[values++] = state;
      }
    }
    // With no final state there is no value to guess, but a loss needs some action.
    return values == 0
        ? Loss.ZERO.terms().get(0)
        : new Loss.Bayes(LazyList.of(values, value -> name(secret, exampleOf[value])), valueOf);
  }

  private String name(Term secret, int state) {
    Frame own = newFrame();
    finals.load(state, own.state());
    return secret.evaluate(own).toString();
  }

  private IntSupplier byValue(Term secret) {
    Map<Value, Integer> numbers = new HashMap<>();
    return () ->
        numbers.computeIfAbsent(
            Objective.value(secret, frame, finals.scope()), unused -> numbers.size());
  }

  /** Numbers the values of some variables by their bits, which spares building a million arrays. */
  private IntSupplier byBits(List<Variable> variables, Span span) {
    long[] others = new long[finals.words()];
    Arrays.fill(others, -1L);
    variables.forEach(variable -> variable.clear(others));
    StateTable numbers = new StateTable(finals.words(), span);
    return () -> {
      for (int word = 0; word < others.length; word++) {
        frame.state()[word] &= ~others[word];
      }
      return numbers.intern(frame.state());
    };
  }

  private static Optional<List<Variable>> wholeVariables(Term secret) {
    List<Variable> variables = new ArrayList<>();
    for (Term part : secret instanceof Term.Tuple ? secret.children() : List.of(secret)) {
      if (!(part instanceof Term.Read read) || !read.place().indices().isEmpty()) {
        return Optional.empty();
      }
      variables.add(read.place().variable());
    }
    return Optional.of(variables);
  }
}
