package org.hyperloss.internal.compare;

import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.job.Monitor;

/**
 * An engine's part in a comparison.
 *
 * @param outOfTurn whether it stopped only to let the other engines have theirs
 */
public record Run(
    Engine engine, Finding finding, double seconds, Monitor monitor, boolean outOfTurn) {
  public Bounds bounds() {
    return finding.answer().bounds();
  }

  public boolean isFinished() {
    return finding.answer().isFinished();
  }
}
