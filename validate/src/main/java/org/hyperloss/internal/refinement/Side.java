package org.hyperloss.internal.refinement;

import java.util.Set;
import java.util.function.Function;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.program.Routine;

/**
 * One of the two programs of a refinement.
 *
 * @param routine checks it, given the inputs whose {@code old} values it must remember
 */
record Side(String name, Specification file, Function<Set<String>, Routine> routine) {}
