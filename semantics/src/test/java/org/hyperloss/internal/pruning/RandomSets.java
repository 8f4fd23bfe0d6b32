package org.hyperloss.internal.pruning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.number.Weights;

/** Seeded sets of vectors. */
final class RandomSets {
  private final Random random;
  final int states;

  /** Over a random number of states. */
  RandomSets(long seed, int mostStates) {
    this(seed, 1, mostStates);
  }

  private RandomSets(long seed, int fewestStates, int mostStates) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    states = fewestStates + random.nextInt(mostStates - fewestStates + 1);
  }

  static RandomSets over(int states, long seed) {
    return new RandomSets(seed, states, states);
  }

  /** Small signed fractions with many zeros, so that duplicates and ties abound. */
  Vector degenerate() {
    List<Rational> values = new ArrayList<>();
    for (int i = 0; i < states; i++) {
      values.add(
          Rational.of(random.nextInt(3) == 0 ? 0 : random.nextInt(7) - 3, 1 + random.nextInt(3)));
    }
    return Vector.dense(values);
  }

  /** On a sphere, where every vector is needed. */
  Vector onSphere() {
    double[] values = random.doubles(states, -1, 0).toArray();
    double norm = Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
    return Vector.dense(Arrays.stream(values).map(value -> value / norm).toArray());
  }

  /** Just inside the sphere. */
  Vector curved() {
    return onSphere().scale(new Scalar.Rounded(1 - 0.1 * random.nextDouble()));
  }

  List<Vector> set(int most, Supplier<Vector> vectors) {
    return Stream.generate(vectors).limit(1L + random.nextInt(most)).toList();
  }

  List<List<List<Vector>>> options(int mostVectors, Supplier<Vector> vectors) {
    Supplier<List<List<Vector>>> option =
        () ->
            Stream.generate(() -> set(mostVectors, vectors)).limit(1L + random.nextInt(3)).toList();
    return Stream.generate(option).limit(1L + random.nextInt(3)).toList();
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  static Vector exactly(Vector vector) {
    double[] values = vector.weights().inDoubles().values();
    return Vector.of(
        vector.indices(), Weights.of(Arrays.stream(values).mapToObj(Rational::exactly).toList()));
  }
}
