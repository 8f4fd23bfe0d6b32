package org.hyperloss.internal.laws;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.shrink.Shrinker;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.syntax.Declaration;
import org.hyperloss.internal.syntax.Statement;
import org.hyperloss.internal.syntax.Tree;

/** Runs and counts the trials of one claim. Thread-safe, and no count depends on their order. */
final class TrialRunner {
  private final Claim claim;
  private final Laws.Settings settings;
  private final Budget budget;
  private final AtomicInteger trials = new AtomicInteger();
  private final AtomicInteger met = new AtomicInteger();
  private final AtomicInteger violations = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicInteger firstViolation = new AtomicInteger(Integer.MAX_VALUE);

  TrialRunner(Claim claim, Laws.Settings settings, Budget budget) {
    this.claim = claim;
    this.settings = settings;
    this.budget = budget;
  }

  /** A trial that the whole budget cuts short is not counted, and ends in {@link LimitReached}. */
  void run(int trial) {
    budget.check();
    try {
      count(judge(Draw.file(claim, settings.seed(), trial), budget), trial);
    } catch (LimitReached limit) {
      budget.check();
      unfinished.incrementAndGet();
    } catch (BadInput misdrawn) {
      throw new IllegalStateException(
          "trial " + trial + " of " + claim.name() + " is ill-formed: " + misdrawn.getMessage(),
          misdrawn);
    }
    trials.incrementAndGet();
  }

  private void count(Outcome outcome, int trial) {
    if (!(outcome instanceof Outcome.Vacuous)) {
      met.incrementAndGet();
    }
    if (outcome instanceof Outcome.Violated) {
      violations.incrementAndGet();
      firstViolation.accumulateAndGet(trial, Math::min);
    }
  }

  /** Runs trials in order up to the first violation. */
  void search() {
    for (int trial = 0; trial < settings.searchTrials() && violations.get() == 0; trial++) {
      run(trial);
    }
  }

  private Outcome judge(List<Declaration> file, Budget whole) {
    Job job = Job.sequential().with(whole.withWork(settings.workPerTrial()));
    return claim.check().apply(Instance.of(file, settings.transformer(), job));
  }

  Score score() {
    Optional<String> counterexample =
        violations.get() == 0 ? Optional.empty() : Optional.of(counterexample());
    return new Score(
        claim.name(),
        claim.statement(),
        trials.get(),
        met.get(),
        violations.get(),
        unfinished.get(),
        counterexample);
  }

  /**
   * Programs are first shrunk where they are declared, since a copy that has been inlined may be
   * unable to change without the others. Shrinking stops with the budget, but a violation that has
   * been found is always written out.
   */
  private String counterexample() {
    List<Declaration> found = Draw.file(claim, settings.seed(), firstViolation.get());
    int calls = callsInDatatypes(found);
    List<Declaration> smaller =
        Shrinker.shrink(found, file -> callsInDatatypes(file) == calls && violates(file), budget);
    List<Declaration> smallest = Shrinker.shrink(smaller, this::violates, budget);
    Instance last = Instance.of(smallest, settings.transformer(), Job.sequential());
    return ((Outcome.Violated) claim.check().apply(last)).counterexample().get().source(claim);
  }

  private boolean violates(List<Declaration> file) {
    return judge(file, budget) instanceof Outcome.Violated;
  }

  private static int callsInDatatypes(List<Declaration> file) {
    return Tree.find(Statement.Call.class, Tree.find(Declaration.Datatype.class, file)).size();
  }
}
