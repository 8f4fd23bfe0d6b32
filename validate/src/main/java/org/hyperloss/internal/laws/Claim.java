package org.hyperloss.internal.laws;

import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A statement about all programs and losses of some shape.
 *
 * @param draw declares a random file, with a part for each name that the statement ranges over
 * @param check judges such a file, or any that it has been shrunk to
 */
record Claim(
    String name, String statement, Consumer<Draw> draw, Function<Instance, Outcome> check) {}
