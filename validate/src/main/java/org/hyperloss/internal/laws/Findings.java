package org.hyperloss.internal.laws;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.hyperloss.internal.refinement.Verdict;

/**
 * What the trials showed.
 *
 * @param trials how many each law was to have
 * @param stopped why the run ended early, if it did
 */
public record Findings(
    int trials, List<Score> laws, List<Score> fallacies, Optional<String> stopped) {
  /** A law holds only if all its trials were run and finished, and some met its premise. */
  public Verdict verdict(Score law) {
    if (law.violations() > 0) {
      return Verdict.FAILS;
    }
    return law.trials() == trials && law.unfinished() == 0 && law.met() > 0
        ? Verdict.HOLDS
        : Verdict.UNKNOWN;
  }

  /** It holds if every claim came out as expected, and fails if a law is broken. */
  public Verdict verdict() {
    List<Verdict> verdicts = Lists.transform(laws, this::verdict);
    if (verdicts.contains(Verdict.FAILS)) {
      return Verdict.FAILS;
    }
    boolean refuted = fallacies.stream().allMatch(fallacy -> fallacy.violations() > 0);
    return refuted && !verdicts.contains(Verdict.UNKNOWN) ? Verdict.HOLDS : Verdict.UNKNOWN;
  }
}
