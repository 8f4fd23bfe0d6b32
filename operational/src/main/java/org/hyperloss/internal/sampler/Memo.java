package org.hyperloss.internal.sampler;

import com.google.common.math.IntMath;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Remembers results of a pure function by a fingerprint of its argument, for all threads. When it
 * is full it takes no more, so that threads that only read never disturb each other.
 */
final class Memo<T> {
  private static final int PROBES = 4;

  private record Entry<T>(long key, T value) {}

  private final AtomicReferenceArray<@Nullable Entry<T>> slots;

  Memo(int capacity) {
    slots = new AtomicReferenceArray<>(IntMath.ceilingPowerOfTwo(Math.max(PROBES, capacity)));
  }

  @Nullable T find(long key) {
    for (int probe = 0; probe < PROBES; probe++) {
      Entry<T> entry = slots.get(slot(key, probe));
      if (entry == null || entry.key == key) {
        return entry == null ? null : entry.value;
      }
    }
    return null;
  }

  void offer(long key, T value) {
    for (int probe = 0; probe < PROBES; probe++) {
      if (slots.get(slot(key, probe)) == null) {
        slots.set(slot(key, probe), new Entry<>(key, value));
        return;
      }
    }
  }

  private int slot(long key, int probe) {
    return (Keys.slot(key, slots.length()) + probe) & (slots.length() - 1);
  }
}
