package org.hyperloss.internal.jmh;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.refinement.Refinement;
import org.hyperloss.internal.refinement.Verdict;
import org.hyperloss.internal.source.Source;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Deciding P ⊑ Q, where the work is in the states, in one linear program, or in Q's strategies. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
public class RefinementBenchmark {
  private static final String PROGRAMS =
      """
      const BITS = 1;
      input key : array[3 * BITS] of bool;
      input bits : array[BITS] of bool;
      input secret : 0..BITS;
      program EarlyExit {
        var i : 0..3 * BITS := 0;
        while i < 3 * BITS && key[i] { i := i + 1; }
        unvar i;
      }
      program ConstantTime { print forall i in 0..3 * BITS - 1 : key[i]; }
      program Sharp { for i in 0..BITS - 1 { print bits[i] xor flip(1/5); } }
      program Blunt {
        var noisy : array[BITS] of bool := bits;
        for i in 0..BITS - 1 { noisy[i] := noisy[i] xor flip(1/4); }
        print noisy;
        unvar noisy;
      }
      program Reveal { print secret; }
      program Search {
        for round in 1..BITS { choose t in 1..BITS { print (secret < t) xor flip(1/5); } }
      }
      """;

  @Param({"3", "5"})
  public String bits = "3";

  @Benchmark
  public Verdict manyStates() {
    return decide("EarlyExit", "ConstantTime");
  }

  @Benchmark
  public Verdict denseLinearProgram() {
    return decide("Sharp", "Blunt");
  }

  @Benchmark
  public Verdict manyStrategies() {
    return decide("Reveal", "Search");
  }

  private Verdict decide(String p, String q) {
    Specification file = Specification.of(Source.of("", PROGRAMS), Map.of("BITS", bits));
    return Refinement.decide(file, p, q, false, Job.sequential()).verdict();
  }
}
