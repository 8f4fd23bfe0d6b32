package org.hyperloss.internal.laws;

import java.util.List;

/** The laws of {@code ;} and {@code |~|}, and the embedding of pGCL. */
final class Composition {
  static final List<Claim> LAWS =
      List.of(
          new Claim(
              "sequence-monotone",
              "P ⊑ Q and R ⊑ S imply P; R ⊑ Q; S",
              draw ->
                  draw.pieces(recipe -> recipe, "Q", "S")
                      .programBelow("P", "Q")
                      .programBelow("R", "S")
                      .uncorrelatedLoss("E"),
              it ->
                  it.isRefined("P", "Q") && it.isRefined("R", "S")
                      ? it.with("program PR { P(); R(); }  program QS { Q(); S(); }")
                          .refines("PR", "QS")
                      : Outcome.VACUOUS),
          new Claim(
              "choice-is-meet",
              "wpl(P ⊓ Q, E) = wpl(P, E) ⊓ wpl(Q, E), and P ⊓ Q ⊑ P, Q",
              draw -> draw.program("P").program("Q").uncorrelatedLoss("E"),
              it -> isMeet(withChoice(it))),
          new Claim(
              "choice-is-greatest",
              "R ⊑ P and R ⊑ Q imply R ⊑ P ⊓ Q",
              draw ->
                  draw.program("P")
                      .program("Q")
                      .programBelow("BelowP", "P")
                      .programBelow("BelowQ", "Q")
                      .add("program R { { BelowQ(); } |~| { BelowP(); } }")
                      .uncorrelatedLoss("E"),
              it ->
                  it.isRefined("R", "P") && it.isRefined("R", "Q")
                      ? withChoice(it).refines("R", "PorQ")
                      : Outcome.VACUOUS),
          new Claim(
              "late-choice",
              "P; (Q ⊓ R) ⊑ (P; Q) ⊓ (P; R)",
              draw -> draw.pieces(recipe -> recipe, "P", "Q", "R").uncorrelatedLoss("E"),
              it ->
                  it.with("program Late { P(); { Q(); } |~| { R(); } }")
                      .with("program Early { { P(); Q(); } |~| { P(); R(); } }")
                      .refines("Late", "Early")),
          new Claim(
              "printing-all-is-visible",
              "printing the whole state around each statement gives --visible",
              draw -> draw.program("P").loss("E"),
              it -> isVisible(it.with(Revealing.program("Revealed", it.body("P"), it.file())))));

  private Composition() {}

  private static Instance withChoice(Instance it) {
    return it.with("program PorQ { { P(); } |~| { Q(); } }");
  }

  private static Outcome isMeet(Instance it) {
    return it.wpl("PorQ", "E")
        .equalTo(it.wpl("P", "E").meet(it.wpl("Q", "E")))
        .and(() -> it.refines("PorQ", "P"))
        .and(() -> it.refines("PorQ", "Q"));
  }

  private static Outcome isVisible(Instance it) {
    return it.wpl("Revealed", "E").equalTo(it.wp("P", "E"));
  }
}
