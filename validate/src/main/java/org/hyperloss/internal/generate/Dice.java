package org.hyperloss.internal.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Random decisions that depend on a seed and an index alone. */
public final class Dice {
  private final UniformRandomProvider random;

  private Dice(long state) {
    random = new SplitMix64(state);
  }

  /** Both numbers are mixed, so neighbouring seeds share no cases. */
  public static Dice of(long seed, long index) {
    return new Dice(new SplitMix64(new SplitMix64(seed).nextLong() + index).nextLong());
  }

  /** A seed for something else. */
  public long seed() {
    return random.nextLong();
  }

  /** From {@code low} to {@code high}, both included. */
  public int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  public boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  public <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  /** From {@code fewest} to {@code most} things, made in order. */
  public <T> List<T> several(int fewest, int most, Supplier<T> maker) {
    List<T> made = new ArrayList<>();
    for (int left = between(fewest, most); left > 0; left--) {
      made.add(maker.get());
    }
    return made;
  }
}
