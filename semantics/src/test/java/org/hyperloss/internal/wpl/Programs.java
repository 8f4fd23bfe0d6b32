package org.hyperloss.internal.wpl;

import static org.assertj.core.api.Assertions.assertThat;

import org.hyperloss.internal.check.Selection;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.lowering.Lowering;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.source.Source;

/** Problems from source text. */
final class Programs {
  private Programs() {}

  /** The problem of a file with one program and one loss. */
  static Problem problem(String text) {
    return problem(text, false);
  }

  static Problem problem(String text, boolean visible) {
    Specification file = Specification.of(Source.of("test.kuifje", text));
    return problem(file, Selection.of(file, null, null, null), visible);
  }

  static Problem problem(Specification file, Selection selection, boolean visible) {
    return Lowering.problem(selection.experiment(file, visible), Job.sequential()).problem();
  }

  static Answer risk(String text) {
    return Wpl.risk(problem(text), 1e-6, Job.sequential());
  }

  static void assertExactly(Answer answer, String fraction) {
    assertThat(answer.unfinished()).isEmpty();
    assertThat(answer.bounds().exact()).contains(Rational.parse(fraction));
  }

  static void assertEncloses(Answer answer, double value, double precision) {
    assertThat(answer.unfinished()).isEmpty();
    assertThat(value).isBetween(answer.bounds().lower(), answer.bounds().upper());
    assertThat(answer.bounds().width()).isLessThanOrEqualTo(precision);
  }
}
