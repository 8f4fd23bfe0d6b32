package org.hyperloss.internal.jmh;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.hyperloss.internal.campaign.Campaign;
import org.hyperloss.internal.campaign.Case;
import org.hyperloss.internal.campaign.Plan;
import org.hyperloss.internal.campaign.Summary;
import org.hyperloss.internal.generate.Recipe;
import org.hyperloss.internal.job.Job;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Programs a second in a campaign, and in its generator alone, with the launcher's JIT flags. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@OperationsPerInvocation(CampaignBenchmark.PROGRAMS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-XX:MaxInlineLevel=3", "-XX:FreqInlineSize=60", "-XX:InlineSmallCode=500"})
@Warmup(iterations = 3, time = 10)
@Measurement(iterations = 3, time = 5)
public class CampaignBenchmark {
  static final int PROGRAMS = 2000;

  @Param({"5", "10"})
  public int size;

  @Param({"1", "2"})
  public int threads;

  @Benchmark
  public Summary campaign() {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return Campaign.create().run(Summary.before(plan()), Job.on(pool), summary -> {});
    } finally {
      pool.shutdown();
    }
  }

  @Benchmark
  public void generate(Blackhole sink) {
    Plan plan = plan();
    for (int index = 0; index < PROGRAMS; index++) {
      sink.consume(Case.of(plan, index));
    }
  }

  private Plan plan() {
    return Plan.of(1, PROGRAMS, Recipe.of(size));
  }
}
