package org.hyperloss.internal.pruning;

/**
 * A comparison of two rows. A wall asks that the own row be no worse than the rival; any other
 * constraint asks that it be strictly better.
 */
record Constraint(Row rival, Row own, boolean isWall) {}
