package org.hyperloss.internal.check;

import com.google.common.math.LongMath;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Span;

/** Counts what checking one routine or loss uses up, and stops it at the limits. */
final class Usage {
  private long size;
  private int depth;
  private int nextSlot;
  private int slots;

  void enter(Span span) {
    spend(1, span);
    Limit.NESTING.check(++depth, span);
  }

  void leave() {
    depth--;
  }

  void spend(long operations, Span span) {
    size = LongMath.saturatedAdd(size, operations);
    Limit.UNROLLED_SIZE.check((double) size, span);
  }

  int newSlot() {
    slots = Math.max(slots, nextSlot + 1);
    return nextSlot++;
  }

  /** No slot outlives its statement. */
  void releaseSlots() {
    nextSlot = 0;
  }

  int slots() {
    return slots;
  }
}
