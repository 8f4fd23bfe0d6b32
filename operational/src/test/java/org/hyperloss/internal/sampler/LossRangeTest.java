package org.hyperloss.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.program.Aborted;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.program.Frame;
import org.hyperloss.internal.program.Objective;
import org.hyperloss.internal.program.Term;
import org.hyperloss.internal.program.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossRangeTest {
  private static final String PROGRAM =
      "input x : -3..4; input y : 0..5; const A = [1/3, -2, 7]; def twice(v) = v + v; program P { skip; }";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "bayes(x); 1",
        "x < y; 1",
        "abs(x - y); 8",
        "x * x; 16",
        "y % 3 |~| 0; 3",
        "2 ^ y; 32",
        "choose g in 0..9 : max(g, y); 9",
        "x > 0 ? y : 6; 6",
        "twice(y + 1); 12",
        "1 / (y - 1/2); Infinity"
      })
  void isCloseOnEverydayLosses(String loss, double most) {
    assertThat(LossRange.of(Experiments.of(PROGRAM + "loss l = " + loss + ";").loss()).high())
        .isEqualTo(most);
  }

  @Test
  void holdsEveryValueOfRandomLosses() {
    Random random = new Random(1);
    int finite = 0;
    for (int trial = 0; trial < 1_500; trial++) {
      String loss = expression(random, 3);
      Experiment experiment = Experiments.of(PROGRAM + "loss l = " + loss + ";");
      double most = LossRange.of(experiment.loss()).high();
      if (Double.isFinite(most)) {
        finite++;
        assertThat(largestValue(experiment).compareTo(Rational.exactly(most)))
            .as(loss)
            .isNotPositive();
      }
    }

    assertThat(finite).isGreaterThan(1_200);
  }

  private static Rational largestValue(Experiment experiment) {
    Term loss = ((Objective.Actions) experiment.loss().parts().get(0)).losses().get(0);
    Frame frame = new Frame(experiment.program().words(), experiment.loss().locals(), null);
    Variable x = experiment.program().inputs().get(0);
    Variable y = experiment.program().inputs().get(1);
    Rational largest = Rational.ZERO;
    for (int state = 0; state < 48; state++) {
      x.domain().write(frame.state(), x.offset(), x.domain().value(state / 6));
      y.domain().write(frame.state(), y.offset(), y.domain().value(state % 6));
      largest = Collections.max(List.of(largest, valueOrZero(loss, frame)));
    }
    return largest;
  }

  private static Rational valueOrZero(Term loss, Frame frame) {
    try {
      return loss.evaluate(frame).number();
    } catch (Aborted undefined) {
      return Rational.ZERO;
    }
  }

  private static String expression(Random random, int depth) {
    List<String> forms =
        depth == 0
            ? List.of("x", "y", "(y + 1)", "(x / 3)", "(y - 7)", "A[y % 3]", "((x < y) + 0)")
            : List.of(
                "(a + b)",
                "(a - b)",
                "(a * b)",
                "(a / b)",
                "(a div b)",
                "(a % b)",
                "(a xor b)",
                "(a) ^ x",
                "(a) ^ y",
                "(-a)",
                "abs(a)",
                "min(a, b)",
                "max(a, b)",
                "twice(a)",
                "(x < y ? a : b)",
                "[a, b][y % 2]");
    return Pattern.compile("\\b[ab]\\b")
        .matcher(forms.get(random.nextInt(forms.size())))
        .replaceAll(unused -> expression(random, random.nextInt(depth)));
  }
}
