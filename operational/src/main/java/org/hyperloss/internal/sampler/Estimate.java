package org.hyperloss.internal.sampler;

import java.util.List;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.source.Diagnostic;
import org.hyperloss.internal.strategy.Strategy;

/**
 * What the sampler found. The answer's bounds hold at the confidence that was asked for.
 *
 * @param estimate the strategy's mean loss on fresh runs, or NaN if none was measured
 * @param runs the number of those runs
 * @param cutOff how many of them reached the step limit
 * @param warnings the undefined steps that any run met
 */
public record Estimate(
    Answer answer,
    double estimate,
    Strategy strategy,
    long runs,
    long cutOff,
    List<Diagnostic> warnings) {}
