package org.hyperloss.internal.program;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.hyperloss.internal.core.Site;
import org.hyperloss.internal.source.Span;

/**
 * A checked statement. {@code for} and calls have been inlined, and {@code abort} asserts false.
 */
public sealed interface Command {
  Span span();

  /** The variables that exist just before it. */
  Scope scope();

  /** The terms that it evaluates itself, apart from those of the commands inside it. */
  List<Term> terms();

  default List<List<Command>> blocks() {
    return List.of();
  }

  /** Visits this command and then all those inside it. */
  default void forEach(Consumer<Command> visitor) {
    visitor.accept(this);
    for (List<Command> block : blocks()) {
      for (Command inner : block) {
        inner.forEach(visitor);
      }
    }
  }

  /** A simultaneous assignment, or a {@code var}. */
  record Assign(Span span, Scope scope, List<Place> targets, List<Term> values) implements Command {
    /** Whether it only fills bits that were zero, so that it can never make two states one. */
    public boolean declares() {
      return scope.find(targets.get(0).variable().name()).isEmpty();
    }

    /** Runs it once on the frame's state, or throws {@link Aborted}. */
    public void execute(Frame frame) {
      if (targets.size() == 1) {
        Place target = targets.get(0);
        target.store(frame.state(), target.locate(frame), values.get(0).evaluate(frame));
      } else {
        store(frame.state(), new Term.Tuple(terms(), true).evaluate(frame).elements());
      }
    }

    /** Every target's indices, and then the values. */
    @Override
    public List<Term> terms() {
      List<Term> terms = new ArrayList<>();
      targets.forEach(target -> terms.addAll(target.indices()));
      terms.addAll(values);
      return terms;
    }

    /** Stores from left to right, given what the {@link #terms} came to. */
    public void store(long[] state, List<Value> results) {
      Iterator<Value> indices = results.iterator();
      int firstValue = results.size() - values.size();
      for (int i = 0; i < targets.size(); i++) {
        Place target = targets.get(i);
        target.store(state, target.locate(level -> indices.next()), results.get(firstValue + i));
      }
    }
  }

  /** {@code unvar}. */
  record Free(Span span, Scope scope, List<Variable> variables) implements Command {
    public void execute(Frame frame) {
      for (Variable variable : variables) {
        variable.clear(frame.state());
      }
    }

    @Override
    public List<Term> terms() {
      return List.of();
    }
  }

  /** Aborts unless the condition comes out true. */
  record Assert(Span span, Scope scope, Term condition) implements Command {
    @Override
    public List<Term> terms() {
      return List.of(condition);
    }
  }

  /** A command that the resolver knows of. */
  sealed interface Public extends Command {
    Site site();

    @Override
    default Span span() {
      return site().span();
    }
  }

  /** Shows the value, as its {@code toString}. */
  record Print(Site site, Scope scope, Term value) implements Public {
    @Override
    public List<Term> terms() {
      return List.of(value);
    }
  }

  /** Shows "true" or "false". */
  record If(Site site, Scope scope, Term guard, List<Command> then, List<Command> otherwise)
      implements Public {
    @Override
    public List<Term> terms() {
      return List.of(guard);
    }

    @Override
    public List<List<Command>> blocks() {
      return List.of(then, otherwise);
    }
  }

  /** Shows "true" or "false" at each test. */
  record While(Site site, Scope scope, Term guard, List<Command> body) implements Public {
    @Override
    public List<Term> terms() {
      return List.of(guard);
    }

    @Override
    public List<List<Command>> blocks() {
      return List.of(body);
    }
  }

  /**
   * The resolver picks one of two or more blocks. {@code options} says what each is, for people.
   */
  record Choice(Site site, Scope scope, List<String> options, List<List<Command>> blocks)
      implements Public {
    @Override
    public List<Term> terms() {
      return List.of();
    }
  }
}
