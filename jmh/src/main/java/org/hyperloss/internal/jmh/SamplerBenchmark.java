package org.hyperloss.internal.jmh;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.sampler.Estimate;
import org.hyperloss.internal.sampler.Sampler;
import org.hyperloss.internal.sampler.World;
import org.hyperloss.internal.source.InputFiles;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.strategy.Strategy;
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

/** The sampler on the noisy search, whole and in its two halves, on one thread and on two. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
public class SamplerBenchmark {
  @Param("8")
  public int size;

  @Param("4")
  public int rounds;

  @Param("1000000")
  public long samples;

  @Param({"1", "2"})
  public int threads;

  private World world;
  private Sampler.Options options;
  private ForkJoinPool pool;
  private Strategy strategy;

  @Setup
  public void setUp() {
    Source source =
        InputFiles.read(Path.of("cases/leaks/noisy-search.kuifje"), Limit.FILE_MEGABYTES);
    Map<String, String> constants =
        Map.of("SIZE", Integer.toString(size), "ROUNDS", Integer.toString(rounds));
    world =
        World.of(
            Specification.of(source, constants)
                .experiment("Search", Specification.UNIFORM, "guess", false));
    options = Sampler.Options.DEFAULT.withSamples(samples);
    pool = new ForkJoinPool(threads);
    strategy = search();
  }

  @TearDown
  public void tearDown() {
    pool.shutdown();
  }

  @Benchmark
  public Estimate sample() {
    return Sampler.sample(world, options, Job.on(pool));
  }

  @Benchmark
  public Strategy search() {
    return Sampler.search(world, options, Job.on(pool));
  }

  @Benchmark
  public Estimate measure() {
    return Sampler.measure(world, strategy, options, Job.on(pool));
  }
}
