package org.hyperloss.internal.jmh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.pruning.Pruned;
import org.hyperloss.internal.pruning.Pruning;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The pruning kernel: one set, a sum, a backup and a sparse set, each exact and in doubles. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class PruningBenchmark {
  /** Random vectors near a sphere, many of which are needed. A coarse grid makes them tie. */
  @State(Scope.Benchmark)
  public abstract static class Numbers {
    @Param({"true", "false"})
    public boolean exact;

    @Param("6")
    public int states;

    @Param("1000")
    public int grid;

    private final Random random = new Random(1);

    List<Vector> set(int size) {
      return Stream.generate(this::vector).limit(size).toList();
    }

    private Vector vector() {
      double[] values = random.doubles(states).toArray();
      double norm = Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
      double length = grid * (1 - 0.1 * random.nextDouble()) / norm;
      Vector vector =
          Vector.dense(
              Arrays.stream(values)
                  .mapToObj(value -> Rational.of(-Math.round(length * value), grid))
                  .toList());
      return exact ? vector : vector.inDoubles();
    }
  }

  public static class OneSet extends Numbers {
    @Param({"4", "200", "5000"})
    public int vectors;

    List<Vector> set = List.of();

    @Setup
    public void draw() {
      set = set(vectors);
    }
  }

  public static class TwoSets extends Numbers {
    @Param({"20", "200"})
    public int vectors;

    List<List<Vector>> sets = List.of();

    @Setup
    public void draw() {
      sets = List.of(set(vectors), set(vectors));
    }
  }

  /** For each action, a cost and a set for each observation. */
  public static class Round extends Numbers {
    @Param("30")
    public int vectors;

    @Param("3")
    public int actions;

    @Param("3")
    public int observations;

    @Param({"1", "2"})
    public int threads;

    final List<List<List<Vector>>> options = new ArrayList<>();
    Job job = Job.sequential();

    @Setup
    public void draw() {
      for (int action = 0; action < actions; action++) {
        List<List<Vector>> sets = new ArrayList<>();
        sets.add(List.of(set(1).get(0).scale(Rational.of(1, 10))));
        Stream.generate(() -> set(vectors)).limit(observations).forEach(sets::add);
        options.add(sets);
      }
      job = threads > 1 ? Job.on(new ForkJoinPool(threads)) : job;
    }

    @TearDown
    public void stopThreads() {
      Optional.ofNullable(job.pool()).ifPresent(ForkJoinPool::shutdown);
    }
  }

  /** The rewards of guessing each secret. */
  @State(Scope.Benchmark)
  public static class Guesses {
    @Param({"4096", "1048576"})
    public int secrets;

    List<Vector> set = List.of();

    @Setup
    public void list() {
      Rational reward = Rational.ONE.negate();
      set =
          IntStream.range(0, secrets)
              .mapToObj(secret -> Vector.unit(secret).scale(reward))
              .toList();
    }
  }

  @Benchmark
  public Pruned prune(OneSet input) {
    return Pruning.prune(input.set, 0, Job.sequential());
  }

  @Benchmark
  public Pruned sum(TwoSets input) {
    return Pruning.unionOfSums(List.of(input.sets), 0, Job.sequential());
  }

  @Benchmark
  public Pruned backup(Round input) {
    return Pruning.unionOfSums(input.options, 0, input.job);
  }

  @Benchmark
  public Pruned sparse(Guesses input) {
    return Pruning.prune(input.set, 0, Job.sequential());
  }
}
