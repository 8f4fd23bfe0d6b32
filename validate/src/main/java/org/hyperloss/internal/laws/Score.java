package org.hyperloss.internal.laws;

import java.util.Optional;

/**
 * How a claim fared.
 *
 * @param met the trials that were finished and met the premise, violations included
 * @param counterexample the first violation, shrunk, as the text of a {@code .kuifje} file
 */
public record Score(
    String name,
    String statement,
    int trials,
    int met,
    int violations,
    int unfinished,
    Optional<String> counterexample) {}
