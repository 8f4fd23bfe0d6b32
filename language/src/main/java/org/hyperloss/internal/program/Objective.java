package org.hyperloss.internal.program;

import java.util.List;
import java.util.function.Consumer;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Span;

/**
 * A loss that has been checked against a program's final variables. Its terms are not random, and
 * need a frame with {@code locals} slots.
 */
public record Objective(List<Part> parts, int locals) {
  /** One of the sets of actions that {@code |~|} joins. */
  public sealed interface Part {
    Span span();
  }

  /** Numeric losses, each named such as {@code door = 1}. A lone action has the empty name. */
  public record Actions(Span span, List<String> names, List<Term> losses) implements Part {}

  /** Guessing a value, which is named by its {@code toString}. */
  public record Bayes(Span span, Term value) implements Part {}

  /** Visits every place that it may read. */
  public void forEachRead(Consumer<Place> visitor) {
    for (Part part : parts) {
      List<Term> terms =
          part instanceof Actions actions ? actions.losses : List.of(((Bayes) part).value);
      terms.forEach(term -> term.forEachRead(visitor));
    }
  }

  /** The loss of one action in the frame's state, which the scope describes if it is wrong. */
  public static Rational loss(Actions actions, int action, Frame frame, Scope finals) {
    Rational loss = value(actions.losses().get(action), frame, finals).number();
    if (loss.signum() < 0) {
      String name = actions.names().get(action);
      throw new BadInput(
          actions.span(),
          "a loss must not be negative, but this is "
              + loss
              + (name.isEmpty() ? "" : " for " + name)
              + inState(frame, finals)
              + "; add a constant to it, or use max(0, …)");
    }
    return loss;
  }

  /** The value of one of a loss's terms, which must be defined in every final state. */
  public static Value value(Term term, Frame frame, Scope finals) {
    try {
      return term.evaluate(frame);
    } catch (Aborted undefined) {
      throw new BadInput(
          undefined.span(),
          "the loss is undefined"
              + inState(frame, finals)
              + ": "
              + undefined.reason()
              + "; guard it with ? :");
    }
  }

  private static String inState(Frame frame, Scope finals) {
    String state = finals.describe(frame.state());
    return state.isEmpty() ? "" : " when the program ends with " + state;
  }
}
