package org.hyperloss.internal.jmh;

import java.util.concurrent.TimeUnit;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.lowering.Lowering;
import org.hyperloss.internal.program.Experiment;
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

/** The backward engine on tabulated programs, in fractions and in doubles. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class WplBenchmark {
  /** Each stresses one thing, and grows with N. */
  public enum Workload {
    /** Sums that must stay factored: a password of N bits. */
    PASSWORD(
        """
        input key : array[N] of 0..1;
        program P { var i : 0..N := 0; while i < N && key[i] == 0 { i := i + 1; } }
        loss L = bayes(key);
        """),
    /** Unions: three adaptive noisy questions about one of N / 2 values. */
    QUESTIONS(
        """
        input secret : 1..N div 2;
        program P { for i in 1..3 { choose t in 2..N div 2 { print (secret < t) xor flip(1/5); } } }
        loss L = bayes(secret);
        """),
    /** The cost of a round: a bounded loop of 1000 N. */
    LONG_LOOP(
        """
        input secret : bool;
        program P {
          var i : 0..1000 * N := 0;
          while i < 1000 * N { secret, i := secret, i + 1 |~| !secret, i + 1; }
        }
        loss L = bayes(secret);
        """),
    /** Both bounds of an unbounded loop: N noisy looks on average. */
    LISTEN(
        """
        input secret : bool;
        program P { while flip(N / (N + 1)) { print secret xor flip(1/4); } }
        loss L = bayes(secret);
        """);

    private final String source;

    Workload(String source) {
      this.source = source;
    }
  }

  @Param public Workload workload;

  @Param({"8", "12"})
  public int size;

  @Param({"true", "false"})
  public boolean exact;

  private Problem problem;

  @Setup
  public void tabulate() {
    String source = "const N = " + size + ";\n" + workload.source;
    Experiment experiment =
        Specification.of(Source.of(workload.name(), source))
            .experiment("P", Specification.UNIFORM, "L", false);
    Problem fractions = Lowering.problem(experiment, Job.sequential()).problem();
    problem = exact ? fractions : fractions.inDoubles();
  }

  @Benchmark
  public Answer risk() {
    return Wpl.risk(problem, 1e-6, Job.sequential());
  }
}
