package org.hyperloss.internal.sampler;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.program.Objective;

/** The actions of a loss: those that it lists, and a guess of any value for each bayes term. */
final class ActionMenu {
  private final List<Action.Listed> listed = new ArrayList<>();
  private final Set<Integer> bayesTerms = new HashSet<>();
  private final Action first;
  private final Supplier<Map<Loss.Action, Action.Listed>> byName =
      Suppliers.memoize(() -> Maps.uniqueIndex(listed, Action::named));

  ActionMenu(List<Objective.Part> parts) {
    for (int term = 0; term < parts.size(); term++) {
      if (parts.get(term) instanceof Objective.Actions actions) {
        for (int i = 0; i < actions.names().size(); i++) {
          listed.add(new Action.Listed(term, i, listed.size(), actions.names().get(i)));
        }
      } else {
        bayesTerms.add(term);
      }
    }
    first = bayesTerms.contains(0) ? Action.Guessed.named(0, "") : listed.get(0);
  }

  List<Action.Listed> listed() {
    return listed;
  }

  boolean hasAlternatives() {
    return listed.size() > 1 || !bayesTerms.isEmpty();
  }

  /** What a strategy that is not ready for the end does. No value has the empty name. */
  Action first() {
    return first;
  }

  Action find(Loss.Action action) {
    if (bayesTerms.contains(action.term())) {
      return Action.Guessed.named(action.term(), action.name());
    }
    Action.Listed found = byName.get().get(action);
    checkArgument(found != null, "the loss has no action %s", action);
    return found;
  }
}
