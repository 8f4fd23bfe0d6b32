package org.hyperloss.internal.laws;

import java.util.List;
import java.util.Set;
import org.hyperloss.internal.generate.Generator;
import org.hyperloss.internal.generate.Known;
import org.hyperloss.internal.generate.Recipe;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;

/** The laws of {@code print} and {@code assert}. P ⊏ Q says that P ⊑ Q, and not Q ⊑ P. */
final class Observations {
  private static final String SKIP = "program Skip { skip; }";
  private static final String TWICE = "program Twice { Once(); Once(); }";

  static final List<Claim> LAWS =
      List.of(
          new Claim(
              "print-below-skip",
              "print f ⊑ skip",
              draw -> draw.print("Once", recipe -> recipe).loss("E"),
              it -> it.with(SKIP).refines("Once", "Skip")),
          new Claim(
              "print-strict",
              "print f ⊏ skip if f is total and depends on the state",
              draw -> draw.leak("Once").loss("E"),
              it ->
                  isTotal(it.likelihoods("Once")) && !isConstant(it.likelihoods("Once"))
                      ? it.with(SKIP).refinesStrictly("Once", "Skip")
                      : Outcome.VACUOUS),
          new Claim(
              "print-twice",
              "print f; print f ⊑ print f",
              draw -> draw.print("Once", recipe -> recipe).uncorrelatedLoss("E"),
              it -> it.with(TWICE).refines("Twice", "Once")),
          new Claim(
              "print-idempotent",
              "print f; print f = print f if f is deterministic",
              draw -> draw.print("Once", Recipe::certain).loss("E"),
              it ->
                  isDeterministic(it.likelihoods("Once"))
                      ? it.with(TWICE).equivalent("Twice", "Once")
                      : Outcome.VACUOUS),
          new Claim(
              "print-negated",
              "print g = print !g",
              draw -> draw.guard("G").loss("E"),
              it ->
                  it.with("program Plain { print " + it.guard("G") + "; }")
                      .with("program Negated { print !" + it.guard("G") + "; }")
                      .equivalent("Plain", "Negated")),
          new Claim(
              "data-processing",
              "print f ⊑ print h(f), for a total h that may be random",
              Observations::drawProcessing,
              Observations::processingShowsLess),
          new Claim(
              "assert-weights",
              "wpl(assert g, E) = g × E",
              draw -> draw.guard("G").loss("E"),
              it -> weights(it.with("loss one = 1;"))),
          new Claim(
              "assert-is-if",
              "assert g = if g { skip } else { abort }",
              draw -> draw.guard("G").loss("E"),
              it ->
                  it.with("program If { if " + it.guard("G") + " { skip; } else { abort; } }")
                      .equivalent("G", "If")),
          new Claim(
              "assert-below-print",
              "assert g ⊑ print g",
              draw -> draw.guard("G").loss("E"),
              it -> it.with("program Show { print " + it.guard("G") + "; }").refines("G", "Show")),
          new Claim(
              "assert-conjoins",
              "assert g; assert h = assert g && h",
              draw -> draw.guard("G").guard("H").loss("E"),
              it ->
                  it.with("program Each { G(); H(); }")
                      .with(
                          "program Both { assert " + it.guard("G") + " && " + it.guard("H") + "; }")
                      .equivalent("Each", "Both")));

  static final List<Claim> FALLACIES =
      List.of(
          new Claim(
              "print-twice-strict",
              "print f; print f ⊏ print f if f is total and not deterministic",
              draw -> draw.print("Once", Recipe::total).uncorrelatedLoss("E"),
              it ->
                  isTotal(it.likelihoods("Once")) && !isDeterministic(it.likelihoods("Once"))
                      ? it.with(TWICE).refinesStrictly("Twice", "Once")
                      : Outcome.VACUOUS));

  private Observations() {}

  private static boolean isTotal(List<Vector> likelihoods) {
    return likelihoods.stream().allMatch(shown -> shown.sum().equals(Rational.ONE));
  }

  private static boolean isConstant(List<Vector> likelihoods) {
    return Set.copyOf(likelihoods).size() == 1;
  }

  private static boolean isDeterministic(List<Vector> likelihoods) {
    return likelihoods.stream()
        .allMatch(shown -> shown.isZero() || shown.equals(Vector.unit(shown.indices()[0])));
  }

  /** F computes the variable f from the state, and H computes h from f alone. */
  private static void drawProcessing(Draw draw) {
    Generator writer = draw.generator().with(Recipe::choiceless);
    Known raw = Known.local("f", writer.local(4).domain());
    Known processed = Known.local("h", writer.local(3).domain());
    draw.program("F", List.of(writer.declare(raw, draw.state())))
        .program("H", List.of(writer.with(Recipe::total).declare(processed, List.of(raw))))
        .loss("E");
  }

  private static Outcome processingShowsLess(Instance it) {
    return it.with("program Raw { F(); print f; unvar f; }")
        .with("program Processed { F(); H(); print h; unvar f, h; }")
        .refines("Raw", "Processed");
  }

  /** A guard may be random, so the chance that it holds is had as wpl(G, 1). */
  private static Outcome weights(Instance it) {
    return it.wpl("G", "E").equalTo(it.wpl("G", "one").times(it.worth("E")));
  }
}
