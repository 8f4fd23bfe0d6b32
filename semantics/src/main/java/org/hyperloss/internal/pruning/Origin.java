package org.hyperloss.internal.pruning;

import java.util.List;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;

/** One sum in a union of sums: the number of its option, and of its term in each set. */
public record Origin(int option, List<Integer> terms) {
  /**
   * Traces each vector of a pruned union of sums back to its terms.
   *
   * <p>A sum is least exactly where each of its terms is. So this finds a belief at which the
   * vector beats the others, takes each option's least sum there, and picks the nearest of those.
   * If the vectors only approximate the union, that sum is still its option's least at that belief.
   */
  public static List<Origin> of(List<Vector> pruned, List<List<List<Vector>>> options, Job job) {
    return new Tracer(pruned, options, job).origins();
  }
}
