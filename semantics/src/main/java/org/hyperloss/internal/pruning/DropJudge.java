package org.hyperloss.internal.pruning;

import java.util.List;
import java.util.Optional;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;

/**
 * Decides, on one thread, whether candidates may be dropped: doubles propose, and a certificate or
 * exact arithmetic confirms. A candidate whose drop is not confirmed stays.
 */
final class DropJudge {
  /** What is known of a candidate. */
  enum Verdict {
    DROP,
    /** It gains at least {@link #gain} at {@link #belief}. */
    GAINS,
    /** It must stay, though doubles show no clear gain. */
    KEEP
  }

  private final Layout layout;
  private final double tolerance;
  private final double threshold;
  private final Job job;
  private final Scanner scanner;
  private final Simplex simplex;
  private final Certificate certificate;
  private double error;
  private long programs;
  private long exactPrograms;

  DropJudge(Layout layout, double tolerance, Job job) {
    this(layout, layout.allColumns(), tolerance, job);
  }

  /** The simplex works on the given columns alone. */
  DropJudge(Layout layout, int[] columns, double tolerance, Job job) {
    this.layout = layout;
    this.threshold = layout.threshold(tolerance);
    this.tolerance = layout.isExact() ? tolerance * layout.scale() : threshold;
    this.job = job;
    this.scanner = new Scanner(job.budget());
    this.simplex = new Simplex(columns, scanner);
    this.certificate = new Certificate(layout);
  }

  Verdict examine(Row candidate, Rivals rivals, Walls walls) {
    Simplex.Outcome outcome = propose(candidate, rivals, walls);
    if (outcome == Simplex.Outcome.WITNESS) {
      return Verdict.GAINS;
    }
    simplex.weigh(certificate);
    double gain = certificate.gain();
    if (gain <= tolerance) {
      error = Math.max(error, gain);
      return Verdict.DROP;
    }
    return layout.isExact() && decideExactly(candidate, rivals, walls).isEmpty()
        ? Verdict.DROP
        : Verdict.KEEP;
  }

  /** A belief over the states at which the candidate is strictly below its rivals. */
  Optional<Vector> witness(Row candidate, Rivals rivals) {
    Simplex.Outcome outcome = propose(candidate, rivals, Walls.NONE);
    if (layout.isExact()) {
      return decideExactly(candidate, rivals, Walls.NONE);
    }
    if (outcome != Simplex.Outcome.WITNESS) {
      return Optional.empty();
    }
    ColumnBelief belief = belief();
    double[] weights = new double[layout.width()];
    for (int k = 0; k < belief.size(); k++) {
      weights[belief.columns()[k]] = Math.max(0, belief.weights()[k]);
    }
    return Optional.of(layout.vector(weights).direction());
  }

  /** Whether a candidate must stay. With exact rows and no tolerance, either answer is proved. */
  boolean isNeeded(Row candidate, Rivals rivals) {
    Verdict verdict = examine(candidate, rivals, Walls.NONE);
    if (verdict != Verdict.GAINS || !layout.isExact() || tolerance > 0) {
      return verdict != Verdict.DROP;
    }
    ColumnBelief belief = belief().towards(layout.centre(), 0);
    double level = clearlyAbove(candidate, belief);
    return scanner.leastBelow(rivals.table(), belief, level, candidate) == null
        || decideExactly(candidate, rivals, Walls.NONE).isPresent();
  }

  /** A level such that a row valued above it is truly worth more than this row. */
  double clearlyAbove(Row row, ColumnBelief belief) {
    double rounding =
        (2 * layout.width() + layout.terms() + 4) * Layout.ROUNDING * layout.magnitude();
    return belief.isNormal()
        ? belief.dot(row.values) + 4 * (layout.noise() + rounding)
        : Double.POSITIVE_INFINITY;
  }

  private Simplex.Outcome propose(Row candidate, Rivals rivals, Walls walls) {
    programs++;
    return simplex.solve(candidate, rivals, walls, 0.75 * threshold);
  }

  private Optional<Vector> decideExactly(Row candidate, Rivals rivals, Walls walls) {
    exactPrograms++;
    simplex.weigh(certificate);
    List<Constraint> proposed = certificate.constraints();
    Constraint first = new Constraint(rivals.first(candidate), candidate, false);
    for (Constraint constraint : proposed) {
      first = constraint.isWall() ? first : constraint;
    }
    return ExactSimplex.witness(
        layout.states(), first, proposed, () -> all(candidate, rivals, walls), job.budget());
  }

  private static List<Constraint> all(Row candidate, Rivals rivals, Walls walls) {
    List<Constraint> all = walls.all();
    Table table = rivals.table();
    for (int index = 0; index < table.size(); index++) {
      if (table.row(index) != candidate) {
        all.add(new Constraint(table.row(index), candidate, false));
      }
    }
    return all;
  }

  ColumnBelief belief() {
    return simplex.finalBelief();
  }

  double gain() {
    return simplex.bound() / 2;
  }

  /** The least gain that is worth a row. */
  double threshold() {
    return threshold;
  }

  /** The most that any dropped candidate could gain. */
  double error() {
    return error / layout.scale();
  }

  Scanner scanner() {
    return scanner;
  }

  /** Hands in the counts, once, at the end. */
  void report() {
    job.monitor().count(Counter.LINEAR_PROGRAMS, programs);
    job.monitor().count(Counter.PIVOTS, simplex.pivots());
    if (exactPrograms > 0) {
      job.monitor().count(Counter.EXACT_LINEAR_PROGRAMS, exactPrograms);
    }
    scanner.spend();
  }
}
