package org.hyperloss.internal.shrink;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hyperloss.internal.generate.Rewriter;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.syntax.Declaration;

/**
 * Shrinks a file's declarations while a predicate holds of them.
 *
 * <p>Each node of the tree has a list of simpler nodes that could stand in its place ({@link
 * SimplerFiles}, {@link SimplerBlocks}, {@link SimplerExpressions}). A pass tries each of these
 * edits from the top of the tree down and keeps those that preserve the predicate. Passes repeat
 * until one changes nothing, so the result is minimal under single edits. A pass calls the
 * predicate a few times for each node.
 *
 * <p>Edits know nothing of types. The predicate is expected to check its file, and one that it
 * refuses with {@link BadInput} or {@link LimitReached} is passed over.
 */
public final class Shrinker {
  private Shrinker() {}

  /**
   * The predicate must hold of the file. When the budget stops, the smallest file so far is
   * returned.
   */
  public static List<Declaration> shrink(
      List<Declaration> file, Predicate<List<Declaration>> predicate, Budget budget) {
    List<Declaration> smallest = new Rewriter().file(file);
    Set<List<Declaration>> tried = new HashSet<>(Set.of(smallest));
    int edit = 0;
    boolean changed = false;
    while (budget.stopReason().isEmpty()) {
      Optional<List<Declaration>> candidate = Edit.apply(smallest, edit);
      if (candidate.isEmpty()) {
        if (!changed) {
          break;
        }
        edit = 0;
        changed = false;
      } else if (tried.add(candidate.get()) && holds(predicate, candidate.get())) {
        smallest = candidate.get();
        changed = true;
      } else {
        edit++;
      }
    }
    return smallest;
  }

  private static boolean holds(Predicate<List<Declaration>> predicate, List<Declaration> file) {
    try {
      return predicate.test(file);
    } catch (BadInput | LimitReached refused) {
      return false;
    }
  }
}
