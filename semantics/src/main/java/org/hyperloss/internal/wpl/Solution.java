package org.hyperloss.internal.wpl;

import java.util.List;
import java.util.Optional;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.source.LimitReached;

/**
 * The risk at a prior, and the wpl for all priors unless a limit came before the first result.
 *
 * <p>The function is exact if the risk is. Otherwise it bounds the wpl from above, up to rounding,
 * and if the answer is finished it is within the precision of the wpl at every prior.
 */
public record Solution(Answer answer, Optional<LossFunction> function) {
  /** The function as one set of vectors. Throws {@link LimitReached} if there is none. */
  public List<Vector> vectors(Job job) {
    LossFunction wpl =
        function.orElseThrow(() -> new LimitReached(answer.unfinished().orElseThrow()));
    // A model starts with a choice, which leaves one factor that is pruned already.
    return wpl.factors().size() > 1
        ? wpl.normalForm(job)
        : new NormalForm(wpl).vectors(Integer.MAX_VALUE);
  }
}
