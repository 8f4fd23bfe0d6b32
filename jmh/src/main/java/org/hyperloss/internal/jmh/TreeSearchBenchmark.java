package org.hyperloss.internal.jmh;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.pomdp.PomdpReader;
import org.hyperloss.internal.sampler.Sampler;
import org.hyperloss.internal.sampler.World;
import org.hyperloss.internal.source.InputFiles;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.strategy.Strategy;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Simulations a second of the sampler's search on one thread, for any {@code .pomdp} file. Each
 * goes to the full depth. The time includes building the strategy, and the runs that pick the
 * winner, which are not counted.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@OperationsPerInvocation(TreeSearchBenchmark.SIMULATIONS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 5, time = 2)
public class TreeSearchBenchmark {
  static final int SIMULATIONS = 1_000_000;

  @Param("examples/side-channel.pomdp")
  public String model;

  @Param("20")
  public int depth;

  private World world;

  @Setup
  public void setUp() {
    Source source = InputFiles.read(Path.of(model), PomdpReader.FILE_MEGABYTES);
    world = World.of(PomdpReader.read(source, OptionalDouble.empty()), OptionalInt.of(depth));
  }

  @Benchmark
  public Strategy search() {
    return Sampler.search(
        world, Sampler.Options.DEFAULT.withSamples(SIMULATIONS), Job.sequential());
  }
}
