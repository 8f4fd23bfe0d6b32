package org.hyperloss.internal.pruning;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The rows that a candidate has to beat. Successive candidates tend to lose to the same few, so
 * those that mattered lately are asked before the whole table is scanned.
 */
final class Rivals {
  private static final int RECENT = 24;

  private final Table table;
  private final Row[] recent = new Row[RECENT];
  private int remembered;
  private @Nullable Row latest;

  Rivals(Table table) {
    this.table = table;
    for (int index = 0; index < Math.min(table.size(), RECENT); index++) {
      remember(table.row(index));
    }
  }

  Table table() {
    return table;
  }

  void add(Row row) {
    table.add(row);
    remember(row);
  }

  private void remember(Row row) {
    recent[remembered++ % RECENT] = row;
    latest = row;
  }

  /** A rival to start from. There must be one besides the candidate. */
  Row first(Row candidate) {
    Row row = requireNonNull(latest);
    return row != candidate ? row : table.row(table.row(0) == candidate ? 1 : 0);
  }

  /** A rival of the candidate that is worth less than the level, if there is any. */
  @Nullable Row below(double level, ColumnBelief belief, Row candidate, Scanner scanner) {
    int index = scanner.leastBelow(recent, Math.min(remembered, RECENT), belief, level, candidate);
    if (index >= 0) {
      latest = recent[index];
      return latest;
    }
    Row found = table.size() > RECENT ? scanner.leastBelow(table, belief, level, candidate) : null;
    if (found != null) {
      remember(found);
    }
    return found;
  }
}
