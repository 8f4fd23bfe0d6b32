package org.hyperloss.internal.refinement.simplex;

import java.util.List;
import java.util.Set;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;

/**
 * The question whether some x ≥ 0 has A·x ≤ b, with A given by its columns.
 *
 * <p>{@link RoundedSimplex} runs the dual simplex method in doubles, and {@link ExactSimplex} goes
 * on in rationals from the basis where that stopped. It usually has no pivot left to make. The
 * variables are numbered with the columns first and then one slack for each row.
 */
public record Inequalities(int rows, List<Vector> columns, Vector bounds) {
  /** One of the two alternatives of Farkas' lemma. */
  public sealed interface Outcome {}

  /** A solution x, by column. */
  public record Feasible(Sum solution) implements Outcome {}

  /** Multipliers y ≥ 0, by row, with y·A ≥ 0 and y·b < 0. */
  public record Infeasible(Sum multipliers) implements Outcome {}

  /**
   * The columns that may be above zero and as many rows that hold with equality.
   *
   * @param suspect a variable whose row seems to prove that there is no solution, or else -1
   */
  record Basis(Set<Integer> columns, Set<Integer> tightRows, int suspect) {
    static final Basis SLACK = new Basis(Set.of(), Set.of(), -1);
  }

  public Outcome solve(Job job) {
    job.monitor().count(Counter.LINEAR_PROGRAMS, 1);
    Basis proposed = columns.isEmpty() ? Basis.SLACK : new RoundedSimplex(this, job).propose();
    return new ExactSimplex(this, proposed, job)
        .solve()
        .or(() -> new ExactSimplex(this, Basis.SLACK, job).solve())
        .orElseThrow();
  }
}
