package org.hyperloss;

import java.util.function.Supplier;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.job.DeepStack;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Diagnostic;
import org.hyperloss.internal.source.LimitReached;

/** Why a question got no answer. The message is the one that the command line would print. */
public abstract sealed class HyperlossException extends RuntimeException
    permits InvalidInputException, LimitException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;

  HyperlossException(Diagnostic diagnostic) {
    super(diagnostic.render());
    line = diagnostic.span().line();
    column = diagnostic.span().column();
  }

  /** From 1, or 0 if the cause has no position. */
  public int line() {
    return line;
  }

  /** From 1, or 0 if the cause has no position. */
  public int column() {
    return column;
  }

  /** Does some work, and lets none of the internal exceptions out. */
  static <T> T translating(Budget budget, Supplier<T> work) {
    try {
      return DeepStack.call(budget, work);
    } catch (BadInput mistake) {
      throw new InvalidInputException(mistake.diagnostic());
    } catch (LimitReached limit) {
      throw new LimitException(limit.diagnostic());
    } catch (OutOfMemoryError full) {
      throw new LimitException(LimitReached.outOfMemory().diagnostic());
    }
  }
}
