package org.hyperloss.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A small hash table of entries that carry their own keys. Its order depends on the keys alone. */
final class KeyedTable<T extends KeyedTable.Entry> {
  /** Has a fingerprint. */
  interface Entry {
    long key();
  }

  private static final Entry[] EMPTY = new Entry[1];

  private @Nullable Entry[] slots = EMPTY;
  private int size;

  int size() {
    return size;
  }

  @Nullable T find(long key) {
    return size == 0 ? null : at(slotOf(key));
  }

  /** Its key must be new. */
  void add(T entry) {
    if (2 * ++size > slots.length) {
      @Nullable Entry[] old = slots;
      slots = new Entry[Math.max(4, 2 * old.length)];
      for (Entry kept : old) {
        if (kept != null) {
          slots[slotOf(kept.key())] = kept;
        }
      }
    }
    slots[slotOf(entry.key())] = entry;
  }

  void retain(Predicate<T> test) {
    List<T> kept = entries().stream().filter(test).toList();
    slots = EMPTY;
    size = 0;
    kept.forEach(this::add);
  }

  List<T> entries() {
    List<T> entries = new ArrayList<>(size);
    for (int slot = 0; slot < slots.length; slot++) {
      T entry = at(slot);
      if (entry != null) {
        entries.add(entry);
      }
    }
    return entries;
  }

  private int slotOf(long key) {
    int slot = Keys.slot(key, slots.length);
    for (Entry entry = slots[slot]; entry != null && entry.key() != key; entry = slots[slot]) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  @SuppressWarnings("unchecked") // Only add fills slots.
  private @Nullable T at(int slot) {
    return (T) slots[slot];
  }
}
