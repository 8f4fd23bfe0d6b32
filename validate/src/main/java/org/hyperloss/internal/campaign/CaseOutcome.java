package org.hyperloss.internal.campaign;

import com.google.common.collect.Sets;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.generate.Construct;
import org.hyperloss.internal.number.Rational;

/**
 * All that came of one case.
 *
 * @param risks what the explorer and wpl together showed of each question's risk
 */
public record CaseOutcome(
    Case subject,
    List<Finding> findings,
    List<Bounds> risks,
    Set<Construct> constructs,
    Set<Trait> traits) {
  public CaseOutcome {
    findings = List.copyOf(findings);
    risks = List.copyOf(risks);
    constructs = Sets.immutableEnumSet(constructs);
    traits = Sets.immutableEnumSet(traits);
  }

  public List<Finding> findingsOn(Question question) {
    return findings.stream().filter(finding -> finding.question().equals(question)).toList();
  }

  public Optional<Finding> fault() {
    return findings.stream().filter(finding -> finding.verdict().isFault()).findFirst();
  }

  /** Whether a limit left it undecided. Enumeration only ever joins in where it can finish. */
  public boolean isUnfinished() {
    return fault().isEmpty()
        && findings.stream()
            .anyMatch(
                finding ->
                    finding.verdict() == Finding.Verdict.UNFINISHED
                        && finding.check() != Check.ENUMERATION);
  }

  /** A hash of the index and the exact risks, with a marker where there is none. */
  long digest() {
    StringJoiner text = new StringJoiner(" ").add(Long.toString(subject.index()));
    risks.forEach(risk -> text.add(risk.exact().map(Rational::toString).orElse("?")));
    return Hashing.murmur3_128().hashString(text.toString(), StandardCharsets.UTF_8).asLong();
  }
}
