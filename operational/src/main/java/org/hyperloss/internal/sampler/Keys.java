package org.hyperloss.internal.sampler;

import org.hyperloss.internal.program.Value;

/**
 * Fingerprints of 64 bits, which stand for observations and states in tables. Two different things
 * share one about once in 2^64 pairs.
 */
final class Keys {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private Keys() {}

  /** Small integers and booleans are their own fingerprints. */
  static long of(Value value) {
    if (value instanceof Value.Int integer) {
      return integer.value();
    } else if (value instanceof Value.Bool) {
      return value.isTrue() ? 1 : 0;
    }
    long key = GOLDEN_RATIO;
    if (value instanceof Value.Array array) {
      for (Value element : array.elements()) {
        key = pair(key, of(element));
      }
    } else {
      String text = value.toString();
      for (int i = 0; i < text.length(); i++) {
        key = pair(key, text.charAt(i));
      }
    }
    return key;
  }

  /** Of the bits of a state that a mask has. */
  static long of(long[] state, long[] mask) {
    long key = 0;
    for (int word = 0; word < mask.length; word++) {
      key = pair(key, state[word] & mask[word]);
    }
    return key;
  }

  /** Looks random in both arguments, and is one-to-one in each. */
  static long pair(long first, long second) {
    return scramble(scramble(first + GOLDEN_RATIO) + second);
  }

  /** Cheaper than {@link #pair}, for a small first argument, and does not look random. */
  static long quickPair(int first, long second) {
    return (first + 1) * GOLDEN_RATIO + second;
  }

  /** The output function of the SplitMix64 generator. */
  private static long scramble(long bits) {
    long x = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    x = (x ^ (x >>> 27)) * 0x94d049bb133111ebL;
    return x ^ (x >>> 31);
  }

  /** One of {@code count} buckets, which scatters neighbours. */
  static int bucket(int key, int count) {
    return (int) ((((key * GOLDEN_RATIO) >>> 32) * count) >>> 32);
  }

  /** Where to start looking in a table whose length is a power of two. Neighbours seldom clash. */
  static int slot(long key, int length) {
    return (int) (key + (((key >>> 4) * GOLDEN_RATIO) >>> 33)) & (length - 1);
  }
}
