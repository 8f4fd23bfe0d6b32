package org.hyperloss.internal.check;

import com.google.common.collect.Lists;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.program.Domain;
import org.hyperloss.internal.program.Objective;
import org.hyperloss.internal.program.Scope;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.syntax.Binder;
import org.hyperloss.internal.syntax.Declaration;
import org.hyperloss.internal.syntax.LossTerm;

/** Checks a loss against the variables that a program ends with, and lists its actions. */
final class LossChecker {
  private final Usage usage = new Usage();
  private final ExpressionChecker expressions;

  private LossChecker(Globals globals) {
    expressions = new ExpressionChecker(globals, usage, true);
  }

  static Objective check(Globals globals, Declaration.Loss loss, Scope finals) {
    LossChecker checker = new LossChecker(globals);
    List<Objective.Part> parts =
        loss.terms().stream().map(term -> checker.part(term, Environment.of(finals))).toList();
    return new Objective(parts, checker.usage.slots());
  }

  private Objective.Part part(LossTerm term, Environment where) {
    if (term instanceof LossTerm.Bayes bayes) {
      return new Objective.Bayes(
          bayes.span(), expressions.together(bayes.span(), bayes.values(), where));
    }
    LossTerm.Actions actions = (LossTerm.Actions) term;
    Globals.requireDistinct(Lists.transform(actions.binders(), Binder::name), "name");
    Map<String, Term> losses = new LinkedHashMap<>();
    enumerate(actions, 0, "", where, losses);
    return new Objective.Actions(
        actions.span(), List.copyOf(losses.keySet()), List.copyOf(losses.values()));
  }

  /** Adds an action for each way to give values to the binders from {@code next} on. */
  private void enumerate(
      LossTerm.Actions actions,
      int next,
      String name,
      Environment where,
      Map<String, Term> losses) {
    if (next == actions.binders().size()) {
      usage.releaseSlots();
      losses.put(name, expressions.number(actions.body(), where).term());
      return;
    }
    Binder binder = actions.binders().get(next);
    Domain domain = expressions.types().range(binder, where);
    if (next == 0) {
      TypeChecker.requireInhabited(domain, binder.type());
    }
    Kind kind = Kind.of(domain);
    usage.enter(binder.name().span());
    for (long i = 0; i < domain.count(); i++) {
      String longer =
          (next == 0 ? "" : name + ", ") + binder.name().text() + " = " + domain.value(i);
      enumerate(
          actions, next + 1, longer, where.bind(binder.name(), domain.value(i), kind), losses);
    }
    usage.leave();
    if (next == 0 && losses.isEmpty()) {
      throw new BadInput(
          actions.span(), "this choose has no action, because one of its ranges is empty");
    }
  }
}
