package org.hyperloss;

import org.hyperloss.internal.compare.Analysis;
import org.hyperloss.internal.compare.Comparison;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.strategy.StrategyDot;
import org.hyperloss.internal.strategy.StrategyFile;
import org.hyperloss.internal.strategy.StrategyText;

/** A resolver: what it chooses and finally guesses, given what it has seen. */
public final class Strategy {
  private final org.hyperloss.internal.strategy.Strategy moves;
  private final Experiment experiment;
  private final boolean worstCase;
  private final Risk risk;

  private Strategy(Comparison.Attack attack, Analysis analysis) {
    moves = attack.strategy();
    worstCase = attack.isWorstCase();
    experiment = analysis.experiment();
    risk = new Risk(analysis);
  }

  static Strategy of(Analysis analysis, Job job) {
    return analysis
        .comparison()
        .attack(job)
        .map(attack -> new Strategy(attack, analysis))
        .orElseThrow(
            () ->
                new LimitReached(
                    "no strategy was found: "
                        + job.budget()
                            .stopReason()
                            .orElseGet(() -> String.join("; ", new Risk(analysis).unfinished()))));
  }

  /** Whether no resolver does better, or by no more than the precision. */
  public boolean isWorstCase() {
    return worstCase;
  }

  /** What was learnt of the worst-case risk on the way. */
  public Risk risk() {
    return risk;
  }

  /** The whole strategy, in the format of {@code risk --save-strategy}. */
  public String toJson() {
    return StrategyFile.render(moves, experiment);
  }

  public String toGraphviz() {
    return StrategyDot.render(moves, experiment);
  }

  /** A short tree, for people. */
  @Override
  public String toString() {
    return StrategyText.render(moves, experiment);
  }
}
