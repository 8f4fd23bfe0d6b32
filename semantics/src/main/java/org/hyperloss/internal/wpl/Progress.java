package org.hyperloss.internal.wpl;

import java.util.Optional;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Monitor;
import org.jspecify.annotations.Nullable;

/** The tightest bounds on a risk so far, which are the answer if the work has to stop. */
final class Progress {
  private final Problem problem;
  private final Monitor monitor;
  private @Nullable LossFunction function;
  private @Nullable Scales scales;
  private @Nullable Bounds bounds;
  private long rounds;

  Progress(Problem problem, Monitor monitor) {
    this.problem = problem;
    this.monitor = monitor;
  }

  /** What the latest upper bound is the worth of, in a plan for all priors. */
  Optional<LossFunction> function() {
    return Optional.ofNullable(function);
  }

  Scales scales() {
    if (scales == null) {
      scales = new Scales(problem);
    }
    return scales;
  }

  private Bounds bounds() {
    return bounds == null ? scales().boundsAt(problem.prior()) : bounds;
  }

  double width() {
    return bounds().width();
  }

  void narrow(Bounds more, Sweep upper, long moreRounds) {
    bounds = more.exact().isPresent() ? more : bounds().intersect(more);
    rounds += moreRounds;
    monitor.bounds(rounds, bounds.lower(), bounds.upper());
    function = upper.atStart();
  }

  Answer finished() {
    return Answer.finished(bounds());
  }

  Answer stopped(String reason) {
    return Answer.stopped(bounds(), reason);
  }

  Answer stoppedByRounding() {
    return stopped("rounding keeps doubles from reaching the precision");
  }
}
