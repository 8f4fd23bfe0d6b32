package org.hyperloss.internal.pruning;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;

/**
 * Prunes sets of vectors, each worth its least dot product with a belief.
 *
 * <p>Exact vectors and a tolerance of 0 give exactly the minimal set, with an error of 0. Otherwise
 * a vector may also go if it gains little on those that stay. The error is then what the
 * certificates prove, rounding included: usually far below the tolerance, and above it only if the
 * tolerance is finer than doubles can resolve. No result depends on the number of threads.
 */
public final class Pruning {
  private static final int LARGE_TABLE = 1 << 22;
  private static final int SPARSE_WHEN_LARGE = 16;
  private static final int SPARSE_WHEN_SMALL = 64;

  /** A sum counts as at most this many vectors, so that the totals cannot overflow. */
  private static final long MOST_COUNTED = 1_000_000_000_000L;

  private Pruning() {}

  /** The vectors that are least at some belief. */
  public static Pruned prune(List<Vector> vectors, double tolerance, Job job) {
    return unionOfSums(List.of(List.of(vectors)), tolerance, job);
  }

  /** The pruned union of the options, each of which is all sums of one vector from every set. */
  public static Pruned unionOfSums(List<List<List<Vector>>> options, double tolerance, Job job) {
    Pruned pruned = uncounted(options, tolerance, job);
    long before = 0;
    for (List<List<Vector>> option : options) {
      long sums = 1;
      for (List<Vector> set : option) {
        sums = Math.min(LongMath.saturatedMultiply(sums, set.size()), MOST_COUNTED);
      }
      before += sums;
    }
    job.monitor().count(Counter.VECTORS_BEFORE_PRUNING, before);
    job.monitor().count(Counter.VECTORS_AFTER_PRUNING, pruned.vectors().size());
    return pruned;
  }

  static Pruned uncounted(List<List<List<Vector>>> options, double tolerance, Job job) {
    if (options.size() == 1 && options.get(0).size() == 1 && options.get(0).get(0).size() < 2) {
      return new Pruned(List.copyOf(options.get(0).get(0)), 0);
    }
    Layout layout = Layout.of(options);
    if (areSparse(options, layout.width())) {
      return SparseUnion.of(options, layout, tolerance, job);
    }
    Survivors survivors =
        layout.width() == 2 && !layout.isExact()
            ? Envelope.of(options, layout, tolerance, job)
            : new Union(layout, tolerance, job).of(options);
    List<Vector> vectors = new ArrayList<>(survivors.size());
    Scanner scanner = new Scanner(job.budget());
    for (Survivor survivor : survivors.list()) {
      scanner.addWork(layout.width());
      vectors.add(layout.vector(survivor.row()));
    }
    return new Pruned(Collections.unmodifiableList(vectors), survivors.error());
  }

  /** Whether dense rows would be nearly all zeros. Small tables may waste more than large ones. */
  private static boolean areSparse(List<List<List<Vector>>> options, int width) {
    if (width <= SPARSE_WHEN_LARGE) {
      return false;
    }
    double cells = 0;
    double filled = 0;
    for (List<List<Vector>> option : options) {
      double rows = 0;
      double entriesPerSum = 0;
      for (List<Vector> set : option) {
        long entries = 0;
        for (Vector vector : set) {
          entries += vector.size();
        }
        rows += set.size();
        entriesPerSum += (double) entries / Math.max(1, set.size());
      }
      cells += rows * width;
      filled += rows * entriesPerSum;
    }
    return cells > filled * (cells > LARGE_TABLE ? SPARSE_WHEN_LARGE : SPARSE_WHEN_SMALL);
  }

  /**
   * A belief at which the vector is strictly below all of the set. In doubles, a gain as small as
   * rounding does not count.
   */
  public static Optional<Vector> witness(Vector vector, List<Vector> set, Job job) {
    if (set.isEmpty()) {
      return Optional.of(Vector.unit(vector.isZero() ? 0 : vector.indices()[0]));
    }
    Layout layout = Layout.of(vector, set);
    Judge judge = new Judge(layout, 0, job);
    Optional<Vector> witness = judge.witness(layout.row(vector), new Rivals(layout.table(set)));
    judge.report();
    return witness;
  }
}
