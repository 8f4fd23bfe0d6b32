package org.hyperloss.internal.campaign;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.hyperloss.internal.generate.Construct;

/**
 * The counts of any set of cases. Tallies add up in any order, which is why threads, shards and
 * checkpoints cannot change a result.
 *
 * @param disagreements the cases with a fault
 * @param unfinished the cases with no fault that a limit left undecided
 * @param digest the sum of the cases' hashes, modulo 2^64
 * @param constructs the cases that use each construct
 * @param traits the cases that show each trait
 * @param checks the questions on which each check came to each verdict
 * @param risks the questions by their risk, where it was found to within the precision
 */
public record Tally(
    long programs,
    long disagreements,
    long unfinished,
    long digest,
    Counts<Construct> constructs,
    Counts<Trait> traits,
    ImmutableMap<Check, Counts<Finding.Verdict>> checks,
    Counts<RiskBand> risks) {
  static final Tally EMPTY = sum(List.of());

  public static Tally of(CaseOutcome outcome) {
    return new Tally(
        1,
        outcome.fault().isPresent() ? 1 : 0,
        outcome.isUnfinished() ? 1 : 0,
        outcome.digest(),
        Counts.of(outcome.constructs()),
        Counts.of(outcome.traits()),
        byCheck(check -> verdicts(outcome, check)),
        Counts.of(
            outcome.risks().stream()
                .filter(risk -> risk.width() <= Engines.PRECISION)
                .map(RiskBand::of)
                .toList()));
  }

  static Tally sum(List<Tally> parts) {
    return new Tally(
        parts.stream().mapToLong(Tally::programs).sum(),
        parts.stream().mapToLong(Tally::disagreements).sum(),
        parts.stream().mapToLong(Tally::unfinished).sum(),
        parts.stream().mapToLong(Tally::digest).sum(),
        Counts.sum(Lists.transform(parts, Tally::constructs)),
        Counts.sum(Lists.transform(parts, Tally::traits)),
        byCheck(check -> Counts.sum(Lists.transform(parts, part -> part.verdicts(check)))),
        Counts.sum(Lists.transform(parts, Tally::risks)));
  }

  static ImmutableMap<Check, Counts<Finding.Verdict>> byCheck(
      Function<Check, Counts<Finding.Verdict>> verdicts) {
    return Maps.toMap(EnumSet.allOf(Check.class), verdicts::apply);
  }

  private static Counts<Finding.Verdict> verdicts(CaseOutcome outcome, Check check) {
    List<Finding.Verdict> verdicts = new ArrayList<>();
    for (Finding finding : outcome.findings()) {
      if (finding.check() == check) {
        verdicts.add(finding.verdict());
      }
    }
    return Counts.of(verdicts);
  }

  public Counts<Finding.Verdict> verdicts(Check check) {
    return requireNonNull(checks.get(check));
  }

  /** The cases on which every check finished and agreed. */
  public long agreements() {
    return programs - disagreements - unfinished;
  }

  /** A count of cases as a share of them all. */
  public double share(long cases) {
    return programs == 0 ? 0 : (double) cases / programs;
  }

  /** Whether the sampler's bounds missed more often than its confidence allows. */
  public boolean samplerIsOverconfident() {
    Counts<Finding.Verdict> sampled = verdicts(Check.SAMPLE);
    return Sampling.tooManyMisses(sampled.get(Finding.Verdict.MISSED), sampled.total());
  }

  public String digestText() {
    return HexFormat.of().toHexDigits(digest);
  }
}
