package org.hyperloss.internal.check;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Variable;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Span;

/** Gives each variable of a routine its bits. Two of the same name and type share theirs. */
final class BitLayout {
  private record Key(String name, Domain domain) {}

  private final Map<Key, Variable> variables = new HashMap<>();
  private int bits;

  Variable place(String name, Domain domain, Span span) {
    return variables.computeIfAbsent(
        new Key(name, domain),
        key -> {
          Limit.STATE_BITS.check((double) bits + domain.bits(), span);
          bits += domain.bits();
          return new Variable(name, domain, bits - domain.bits());
        });
  }

  int words() {
    return Math.max(1, IntMath.divide(bits, Long.SIZE, RoundingMode.CEILING));
  }
}
