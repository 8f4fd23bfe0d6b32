package org.hyperloss.internal.program;

/**
 * A question about a file: the risk of a program under a prior and a loss.
 *
 * @param prior turns the all-zero state into the inputs; runs of it that abort do not count
 * @param visible whether the resolver sees the state at each choice and at the end
 */
public record Experiment(Routine prior, Routine program, Objective loss, boolean visible) {}
