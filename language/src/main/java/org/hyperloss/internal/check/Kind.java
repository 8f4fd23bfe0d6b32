package org.hyperloss.internal.check;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Value;

/** What sort of value an expression has. Whether a number is in range is settled only in a run. */
sealed interface Kind {
  enum Simple implements Kind {
    BOOLEAN,
    NUMBER;

    @Override
    public String toString() {
      return this == BOOLEAN ? "a boolean" : "a number";
    }
  }

  /** One of these symbols. */
  record Symbols(Set<Value> members) implements Kind {
    @Override
    public String toString() {
      return "one of " + new Domain.Symbols(List.copyOf(members));
    }
  }

  /** If {@code ragged}, as the rows of a constant may be, the length is the greatest of several. */
  record Array(int length, boolean ragged, Kind element) implements Kind {
    @Override
    public String toString() {
      return "an array of " + (ragged ? "up to " : "") + length + " (each " + element + ")";
    }
  }

  static Kind of(Domain domain) {
    if (domain instanceof Domain.Array array) {
      return new Array(array.length(), false, of(array.element()));
    } else if (domain instanceof Domain.Symbols symbols) {
      return new Symbols(ImmutableSet.copyOf(symbols.members()));
    }
    return domain instanceof Domain.Bool ? Simple.BOOLEAN : Simple.NUMBER;
  }

  /** The number of scalars in a value. */
  default double cells() {
    return this instanceof Array array ? array.length * array.element.cells() : 1;
  }

  default Kind innermost() {
    return this instanceof Array array ? array.element.innermost() : this;
  }

  /** Whether the two can be compared, or one stored in the other. */
  default boolean matches(Kind other) {
    if (this instanceof Array a && other instanceof Array b) {
      return a.length == b.length && a.ragged == b.ragged && a.element.matches(b.element);
    } else if (this instanceof Symbols a && other instanceof Symbols b) {
      return !Collections.disjoint(a.members, b.members);
    }
    return equals(other);
  }

  /** The kind that has the values of both, where a boolean beside a number counts as one. */
  default Optional<Kind> join(Kind other) {
    if (equals(other)) {
      return Optional.of(this);
    } else if (this instanceof Array a && other instanceof Array b) {
      boolean ragged = a.ragged || b.ragged || a.length != b.length;
      return a.element
          .join(b.element)
          .map(element -> new Array(Math.max(a.length, b.length), ragged, element));
    } else if (this instanceof Symbols a && other instanceof Symbols b) {
      return Optional.of(new Symbols(Sets.union(a.members, b.members).immutableCopy()));
    }
    return this instanceof Simple && other instanceof Simple
        ? Optional.of(Simple.NUMBER)
        : Optional.empty();
  }
}
