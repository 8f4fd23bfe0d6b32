package org.hyperloss.internal.explorer;

import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.number.Vector;

/** How the runs from a belief go on under one option, up to the next beliefs worth remembering. */
sealed interface Course {
  /** They all abort. */
  record Aborts() implements Course {}

  record Ends(Actions.Best action) implements Course {}

  /** They reach a node, with these joint probabilities. */
  record Arrives(int node, Vector joint) implements Course {}

  /** They pass a print or a test, and go on in one way for each label that it can show. */
  record Shows(Node.Public node, int[] labels, Course[] courses) implements Course {}
}
