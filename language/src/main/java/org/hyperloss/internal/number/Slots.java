package org.hyperloss.internal.number;

import java.util.Arrays;

/**
 * Where the terms of a sparse sum go: term k belongs at {@code indices[slotOf[k]]}, and the indices
 * are distinct and ascending.
 */
record Slots(int[] indices, int[] slotOf) {
  /** A table over the whole range beats sorting while the range is at most this many per term. */
  private static final int DENSE_RANGE_PER_TERM = 16;

  static Slots of(int[] targets) {
    boolean ascending = true;
    int least = Integer.MAX_VALUE;
    int most = -1;
    for (int target : targets) {
      ascending &= target > most;
      least = Math.min(least, target);
      most = Math.max(most, target);
    }
    if (ascending) {
      return new Slots(targets, range(targets.length));
    }
    return most - least < (long) DENSE_RANGE_PER_TERM * targets.length
        ? byTable(targets, least, most)
        : bySorting(targets);
  }

  static int[] range(int size) {
    int[] range = new int[size];
    for (int i = 0; i < size; i++) {
      range[i] = i;
    }
    return range;
  }

  private static Slots byTable(int[] targets, int least, int most) {
    int[] table = new int[most - least + 1];
    int count = 0;
    for (int target : targets) {
      count += 1 - table[target - least];
      table[target - least] = 1;
    }
    int[] indices = new int[count];
    for (int i = 0, slot = 0; slot < count; i++) {
      if (table[i] != 0) {
        indices[slot] = i + least;
        table[i] = slot++;
      }
    }
    int[] slotOf = new int[targets.length];
    for (int k = 0; k < targets.length; k++) {
      slotOf[k] = table[targets[k] - least];
    }
    return new Slots(indices, slotOf);
  }

  private static Slots bySorting(int[] targets) {
    long[] keyed = new long[targets.length];
    Arrays.setAll(keyed, k -> (long) targets[k] << Integer.SIZE | k);
    Arrays.sort(keyed);
    int[] indices = new int[targets.length];
    int[] slotOf = new int[targets.length];
    int count = 0;
    for (long key : keyed) {
      int target = (int) (key >>> Integer.SIZE);
      if (count == 0 || indices[count - 1] != target) {
        indices[count++] = target;
      }
      slotOf[(int) key] = count - 1;
    }
    return new Slots(Arrays.copyOf(indices, count), slotOf);
  }
}
