package org.hyperloss.internal.program;

import com.google.common.collect.Lists;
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
  public static final Scope EMPTY = of(List.of());

  private final @Nullable Scope earlier;
  private final List<Variable> latest;

  private Scope(@Nullable Scope earlier, List<Variable> latest) {
    this.earlier = earlier;
    this.latest = latest;
  }

  public static Scope of(List<Variable> variables) {
    return new Scope(null, List.copyOf(variables));
  }

  public Scope with(Variable variable) {
    return new Scope(this, List.of(variable));
  }

  public Scope without(Variable variable) {
    return earlier != null && latest.contains(variable)
        ? earlier
        : of(variables().stream().filter(other -> !other.equals(variable)).toList());
  }

  public Optional<Variable> find(String name) {
    for (Scope scope = this; scope != null; scope = scope.earlier) {
      for (Variable variable : scope.latest) {
        if (variable.name().equals(name)) {
          return Optional.of(variable);
        }
      }
    }
    return Optional.empty();
  }

  /** In the order of their declaration. */
  public List<Variable> variables() {
    Deque<Variable> variables = new ArrayDeque<>();
    for (Scope scope = this; scope != null; scope = scope.earlier) {
      Lists.reverse(scope.latest).forEach(variables::push);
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
