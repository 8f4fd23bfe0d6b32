package org.hyperloss.internal.jmh;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.hyperloss.internal.check.Selection;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.explorer.Explorer;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.lowering.Lowering;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.source.InputFiles;
import org.hyperloss.internal.source.Limit;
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

/**
 * The explorer on tabulated problems, exact against doubles and on one thread against two. A
 * workload is a program and its size. The files are read from the project's root.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-XX:+UseParallelGC", "-Xms2g", "-Xmx2g"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
public class ExplorerBenchmark {
  /** Many small beliefs with choices; few large ones without; and loops with no bound. */
  @Param({"search:16", "exponent:12", "crowds:20"})
  public String workload;

  @Param({"true", "false"})
  public boolean exact;

  @Param({"1", "2"})
  public int threads;

  private Problem problem;
  private ForkJoinPool pool;

  @Setup
  public void tabulate() {
    List<String> parts = Splitter.on(':').splitToList(workload);
    String size = parts.get(1);
    Problem tabulated =
        switch (parts.get(0)) {
          case "search" ->
              problem("cases/leaks/noisy-search.kuifje", Map.of("SIZE", size, "ROUNDS", "6"));
          case "exponent" -> problem("cases/leaks/exponent.kuifje", Map.of("BITS", size));
          case "crowds" -> problem("examples/crowds.kuifje", Map.of("HONEST", size));
          default -> throw new IllegalArgumentException("there is no workload " + workload);
        };
    problem = exact ? tabulated : tabulated.inDoubles();
    pool = new ForkJoinPool(threads);
  }

  private static Problem problem(String path, Map<String, String> constants) {
    Specification file =
        Specification.of(InputFiles.read(Path.of(path), Limit.FILE_MEGABYTES), constants);
    Experiment experiment = Selection.of(file, null, null, "guess").experiment(file, false);
    return Lowering.problem(experiment, Job.sequential()).problem();
  }

  @TearDown
  public void stop() {
    pool.shutdown();
  }

  @Benchmark
  public Answer explore() {
    return Explorer.explore(problem, 1e-6, Job.on(pool)).answer();
  }
}
