package org.hyperloss.internal.program;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The variables that exist at some point of a program. Immutable; neighbours share their storage.
 */
public final class Scope {
  public static final Scope EMPTY = new Scope(null);

  private record Link(Variable variable, Scope earlier) {}

  private final @Nullable Link newest;

  private Scope(@Nullable Link newest) {
    this.newest = newest;
  }

  public static Scope of(List<Variable> variables) {
    Scope scope = EMPTY;
    for (Variable variable : variables) {
      scope = scope.with(variable);
    }
    return scope;
  }

  public Scope with(Variable variable) {
    return new Scope(new Link(variable, this));
  }

  public Scope without(Variable variable) {
    Deque<Variable> later = new ArrayDeque<>();
    for (Link link = newest; link != null; link = link.earlier.newest) {
      if (link.variable.equals(variable)) {
        Scope scope = link.earlier;
        for (Variable kept : later) {
          scope = scope.with(kept);
        }
        return scope;
      }
      later.push(link.variable);
    }
    return this;
  }

  public Optional<Variable> find(String name) {
    for (Link link = newest; link != null; link = link.earlier.newest) {
      if (link.variable.name().equals(name)) {
        return Optional.of(link.variable);
      }
    }
    return Optional.empty();
  }

  /** In the order of their declaration. */
  public List<Variable> variables() {
    Deque<Variable> variables = new ArrayDeque<>();
    for (Link link = newest; link != null; link = link.earlier.newest) {
      variables.push(link.variable);
    }
    return List.copyOf(variables);
  }

  /**
   * Such as {@code x = 1, y = true}. Under {@code --visible} this is what the resolver observes.
   */
  public String describe(long[] state) {
    return variables().stream()
        .map(variable -> variable.name() + " = " + variable.read(state))
        .collect(Collectors.joining(", "));
  }
}
