package org.hyperloss.internal.compare;

import java.util.Set;
import org.hyperloss.internal.sampler.Sampler;

/**
 * How to compare.
 *
 * @param doubles whether the exact engines compute in doubles
 * @param waitForAll whether an engine goes on after another has answered
 * @param profiling whether time is charged to source lines
 */
public record Settings(
    Set<Engine> engines,
    double precision,
    boolean doubles,
    boolean waitForAll,
    Sampler.Options sampling,
    boolean profiling) {}
