package org.hyperloss.internal.explorer;

import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.mdp.Vertex;
import org.hyperloss.internal.source.LimitReached;

/** What the explorer and the replay both do before and after their work. */
final class Problems {
  private Problems() {}

  /** The same problem, with what a {@code visible} resolver sees printed by the program itself. */
  static Problem revealed(Problem problem) {
    return problem.visible()
        ? new Problem(problem.core().revealing(), problem.prior(), problem.loss(), false)
        : problem;
  }

  /** Bounds that hold before any work is done. */
  static Bounds anyStrategy(Problem problem, Stakes stakes) {
    double mass = problem.prior().sum().doubleValue();
    double most =
        mass * stakes.magnitude() + stakes.slack(problem.isExact() ? 0 : problem.prior().size());
    return Bounds.between(stakes.signed() ? -most : 0, most);
  }

  /** Does some work, and returns the reason to give if it leaves the bounds apart. */
  static String attempt(Runnable work) {
    return LimitReached.recover(
        () -> {
          work.run();
          return "doubles cannot tell the risk to this precision";
        },
        reason -> reason);
  }

  /** In doubles nothing is called exact. */
  static Bounds bounds(Vertex vertex, boolean exact) {
    return exact ? vertex.bounds() : Bounds.between(vertex.lower(), vertex.upper());
  }

  /** The reason is given only if the bounds have not closed. */
  static Answer answer(Bounds bounds, double precision, String reason) {
    return bounds.width() <= precision ? Answer.finished(bounds) : Answer.stopped(bounds, reason);
  }
}
