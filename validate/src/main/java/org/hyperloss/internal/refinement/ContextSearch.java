package org.hyperloss.internal.refinement;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.job.Counter;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.syntax.Declaration;

/**
 * Looks for a context in which A is not refined by C. It tries the shortest first, a few at a time
 * in parallel, and takes the first in that order, on any number of threads.
 */
final class ContextSearch {
  /** With no depth given, it goes this deep unless it has first done all this work. */
  private static final int DEFAULT_DEPTH = 8;

  private static final long DEFAULT_WORK = 300_000_000;

  /** Contexts this short are tried whatever the work. */
  private static final int LEAST_DEPTH = 1;

  /** A context that takes more is passed over, so that it does not hold up the rest. */
  private static final long WORK_PER_CONTEXT = 300_000_000;

  private static final long WORK_TO_PREPARE_A_CONTEXT = 40_000;
  private static final int BATCH = 8;

  private final Specification file;
  private final String from;
  private final String to;
  private final boolean visible;
  private final Job job;
  private final Contexts contexts;
  private int tried;
  private int undecided;

  ContextSearch(Specification file, String from, String to, boolean visible, Job job) {
    this.file = file;
    this.from = from;
    this.to = to;
    this.visible = visible;
    this.job = job;
    contexts = new Contexts(file, from, to, visible);
  }

  Decision run(OptionalInt depth) {
    Job limited = depth.isPresent() ? job : job.with(job.budget().withWork(DEFAULT_WORK));
    for (int length = 0; length <= depth.orElse(DEFAULT_DEPTH); length++) {
      try {
        Optional<Decision> failure = search(length, length <= LEAST_DEPTH ? job : limited);
        if (failure.isPresent()) {
          return failure.get();
        }
      } catch (LimitReached limit) {
        return nothingFound(length - 1, job.budget().stopReason());
      }
    }
    return nothingFound(depth.orElse(DEFAULT_DEPTH), Optional.empty());
  }

  private Optional<Decision> search(int length, Job allowed) {
    for (List<List<Contexts.Move>> batch : Iterables.partition(contexts.ofLength(length), BATCH)) {
      // A batch runs to its end, so that the work done does not depend on the threads.
      List<Decision> decisions =
          allowed.map(batch.size(), i -> decide(contexts.declare(batch.get(i)), allowed));
      allowed.budget().check();
      for (Decision decision : decisions) {
        if (decision.verdict() == Verdict.FAILS) {
          return Optional.of(decision);
        }
        tried++;
        undecided += decision.verdict() == Verdict.UNKNOWN ? 1 : 0;
      }
    }
    return Optional.empty();
  }

  private Decision decide(Declaration.Context context, Job allowed) {
    job.monitor().count(Counter.CONTEXTS, 1);
    allowed.budget().spend(WORK_TO_PREPARE_A_CONTEXT);
    Side left = new Side(from, file, remembered -> file.link(context.body(), from, remembered));
    Side right = new Side(to, file, remembered -> file.link(context.body(), to, remembered));
    Job one = allowed.withoutPool().with(allowed.budget().withWork(WORK_PER_CONTEXT));
    Decision decision = new ProgramRefinement(left, right, visible).decide(one);
    return decision.verdict() == Verdict.FAILS
        ? Decision.fails(
                "a context tells them apart",
                later -> decision.witness(later).orElseThrow().in(context))
            .with(decision.warnings())
        : decision;
  }

  private Decision nothingFound(int depth, Optional<String> stopped) {
    String searched =
        "no simulation proves it, and no context of up to "
            + depth
            + (depth == 1 ? " step" : " steps")
            + " tells them apart ("
            + tried
            + " tried"
            + (undecided == 0 ? ")" : ", " + undecided + " of them undecided)");
    return Decision.unknown(
        depth < 0
            ? stopped.orElseThrow()
            : searched + stopped.map(reason -> "; " + reason).orElse(""));
  }
}
