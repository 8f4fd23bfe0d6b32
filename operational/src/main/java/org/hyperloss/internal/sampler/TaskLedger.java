package org.hyperloss.internal.sampler;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.source.Diagnostic;
import org.hyperloss.internal.source.Span;

/**
 * What one task has spent and met, and how long it lets a run go on.
 *
 * <p>The step limit counts rounds of loops. So that runs which never end cost little in all, it is
 * divided by the square of one more than the number of runs cut off so far, but it stays above
 * twice the longest run that has ended.
 */
final class TaskLedger {
  private static final int WORK_BETWEEN_POLLS = 1 << 13;
  private static final int LEAST_STEP_LIMIT = 16;
  private static final int MARGIN = 2;

  private final Budget budget;
  private final int stepLimit;
  private final long earlierCuts;
  private final Map<Span, Diagnostic> warnings = new LinkedHashMap<>();
  private long cuts;
  private long longestEnded;
  private int roundsAllowed;
  private long work;
  private long unreported;

  TaskLedger(Budget budget, int stepLimit) {
    this(budget, stepLimit, 0, 0);
  }

  private TaskLedger(Budget budget, int stepLimit, long earlierCuts, long longestEnded) {
    this.budget = budget;
    this.stepLimit = stepLimit;
    this.earlierCuts = earlierCuts;
    this.longestEnded = longestEnded;
    updateAllowance();
  }

  /** An empty ledger for a task, which starts from what this one knows of the length of runs. */
  TaskLedger fork() {
    return new TaskLedger(budget, stepLimit, earlierCuts + cuts, longestEnded);
  }

  void join(TaskLedger task) {
    work += task.work;
    cuts += task.cuts;
    longestEnded = Math.max(longestEnded, task.longestEnded);
    task.warnings.forEach(warnings::putIfAbsent);
  }

  /** Counts work, and throws {@link LimitReached} soon after the budget has ended. */
  void spend(long units) {
    unreported += units;
    if (unreported >= WORK_BETWEEN_POLLS) {
      report();
    }
  }

  void report() {
    long units = unreported;
    unreported = 0;
    work += units;
    budget.spend(units);
  }

  long work() {
    return work;
  }

  int roundsAllowed() {
    return roundsAllowed;
  }

  void cutOff() {
    cuts++;
    updateAllowance();
  }

  void ended(int rounds) {
    if (rounds > longestEnded) {
      longestEnded = rounds;
      updateAllowance();
    }
  }

  private void updateAllowance() {
    long divisor = 1 + earlierCuts + cuts;
    long floor = LEAST_STEP_LIMIT + MARGIN * longestEnded;
    roundsAllowed = (int) Math.min(stepLimit, Math.max(floor, stepLimit / divisor / divisor));
  }

  /** Keeps the first warning for each position. */
  void warn(Span span, Supplier<Diagnostic> warning) {
    warnings.computeIfAbsent(span, unused -> warning.get());
  }

  List<Diagnostic> warnings() {
    return warnings.values().stream()
        .sorted(Comparator.comparingInt(warning -> warning.span().start()))
        .toList();
  }
}
