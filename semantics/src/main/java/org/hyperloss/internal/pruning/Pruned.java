package org.hyperloss.internal.pruning;

import java.util.List;
import org.hyperloss.internal.number.Vector;

/**
 * What is left of a set. At any belief of mass at most 1 it is worth at most {@code error} more
 * than the whole set.
 */
public record Pruned(List<Vector> vectors, double error) {}
