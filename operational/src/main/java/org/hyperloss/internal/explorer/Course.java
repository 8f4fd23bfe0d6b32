package org.hyperloss.internal.explorer;

import org.hyperloss.internal.core.Node;

/** How the runs from a belief go on under one option, up to the next beliefs worth remembering. */
sealed interface Course {
  /** They all abort. */
  record Aborts() implements Course {}

  /** They end, as the {@link Lookahead#endings} with this number. */
  record Ends(int number, Actions.Best action) implements Course {}

  /** They go on, from the {@link Lookahead#arrivals} with this number. */
  record Arrives(int number) implements Course {}

  /** They pass a print or a test, and go on in one way for each label that it can show. */
  record Shows(Node.Public node, int[] labels, Course[] courses) implements Course {}
}
