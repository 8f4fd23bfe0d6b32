package org.hyperloss;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.fraction.BigFraction;
import org.hyperloss.internal.compare.Analysis;
import org.hyperloss.internal.compare.Comparison;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.source.Diagnostic;

/** An expected loss: bounds that enclose it, and the fraction itself where that has been proved. */
public final class Risk {
  private final Bounds bounds;
  private final double confidence;
  private final boolean answered;
  private final boolean enginesAgree;
  private final OptionalDouble estimate;
  private final List<String> unfinished;
  private final List<String> warnings;

  Risk(Analysis analysis) {
    Comparison comparison = analysis.comparison();
    bounds = comparison.bounds();
    confidence = comparison.restsOnSampling() ? comparison.confidence() : 1;
    answered = comparison.outcome() == Comparison.Outcome.ANSWERED;
    enginesAgree = comparison.agree();
    estimate = comparison.runs().stream().flatMapToDouble(run -> run.estimate().stream()).findAny();
    unfinished =
        comparison.runs().stream()
            .flatMap(
                run ->
                    run
                        .finding()
                        .answer()
                        .unfinished()
                        .map(reason -> run.engine() + ": " + reason)
                        .stream())
            .toList();
    warnings = analysis.warnings().stream().map(Diagnostic::render).toList();
  }

  public Optional<BigFraction> exact() {
    return bounds.exact().map(value -> new BigFraction(value.numerator(), value.denominator()));
  }

  public double lower() {
    return bounds.lower();
  }

  /** Infinite if nothing is known. */
  public double upper() {
    return bounds.upper();
  }

  /** The chance that the bounds hold: 1, unless they rest on the sampler. */
  public double confidence() {
    return confidence;
  }

  /** The mean loss of the sampler's strategy, if the sampler measured one. */
  public OptionalDouble estimate() {
    return estimate;
  }

  /** Whether the bounds closed to the precision, or the sampler alone was asked and finished. */
  public boolean isAnswered() {
    return answered;
  }

  public boolean enginesAgree() {
    return enginesAgree;
  }

  /** For each engine that stopped short, its name and the reason. */
  public List<String> unfinished() {
    return unfinished;
  }

  /** The undefined steps that the program can meet. */
  public List<String> warnings() {
    return warnings;
  }

  /** The fraction, or else the bounds. */
  @Override
  public String toString() {
    String level = confidence < 1 ? " at confidence " + confidence : "";
    return bounds
        .exact()
        .map(Rational::toString)
        .orElse("[" + lower() + ", " + upper() + "]" + level);
  }
}
