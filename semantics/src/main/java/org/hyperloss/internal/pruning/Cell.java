package org.hyperloss.internal.pruning;

import org.jspecify.annotations.Nullable;

/**
 * The beliefs in the parent cell at which one row of a table is least. The sum adds up the rows
 * chosen on the way here, and the witness lies well inside.
 */
record Cell(@Nullable Cell parent, Table table, Row chosen, Row sum, Belief witness) {}
