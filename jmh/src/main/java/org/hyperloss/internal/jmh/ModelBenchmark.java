package org.hyperloss.internal.jmh;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.pomdp.Pomdp;
import org.hyperloss.internal.pomdp.PomdpLowering;
import org.hyperloss.internal.pomdp.PomdpReader;
import org.hyperloss.internal.search.HeuristicSearch;
import org.hyperloss.internal.source.InputFiles;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.wpl.Wpl;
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
import org.openjdk.jmh.annotations.Warmup;

/** A {@code .pomdp} file on one thread: reading it, and solving it with a horizon and without. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(1)
@State(Scope.Benchmark)
public class ModelBenchmark {
  @Param("examples/side-channel.pomdp")
  public String file = "";

  @Param("6")
  public int horizon;

  @Param("1e-6")
  public double precision;

  private Source source = Source.of("", "");

  @Setup
  public void load() {
    source = InputFiles.read(Path.of(file), PomdpReader.FILE_MEGABYTES);
  }

  @Benchmark
  public Pomdp read() {
    return PomdpReader.read(source, OptionalDouble.empty());
  }

  /** From the text to the whole value function, which is the work that pomdp-solve does. */
  @Benchmark
  public List<Vector> wpl() {
    Problem problem = PomdpLowering.problem(read(), OptionalInt.of(horizon));
    return Wpl.solve(problem, precision, Job.sequential()).vectors(Job.sequential());
  }

  @Benchmark
  public Answer search() {
    Problem problem = PomdpLowering.problem(read(), OptionalInt.empty());
    return HeuristicSearch.search(problem, precision, Job.sequential()).answer();
  }
}
