package org.hyperloss.internal.pruning;

/** A row that stays, and a belief at which it appears to be the least. */
record Survivor(Row row, ColumnBelief witness) {}
