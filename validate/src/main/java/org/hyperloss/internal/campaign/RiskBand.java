package org.hyperloss.internal.campaign;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.number.Rational;

/** A bar of the histogram of risks: 0, a tenth of (0, 1], or all above 1. */
public record RiskBand(int number) implements Comparable<RiskBand> {
  private static final int TENTHS = 10;

  public static final List<RiskBand> ALL =
      IntStream.rangeClosed(0, TENTHS + 1).mapToObj(RiskBand::new).toList();

  /** The band of the fraction, or else of the lower bound. */
  static RiskBand of(Bounds risk) {
    Rational value = risk.exact().orElseGet(() -> Rational.exactly(risk.lower()));
    double tenths = -value.multiply(Rational.of(-TENTHS)).floor().doubleValue();
    return ALL.get((int) Math.min(tenths, TENTHS + 1));
  }

  @Override
  public int compareTo(RiskBand other) {
    return Integer.compare(number, other.number);
  }

  /** Such as {@code 0.3-0.4}, which has its upper end and not its lower. */
  @Override
  public String toString() {
    if (number == 0 || number > TENTHS) {
      return number == 0 ? "0" : "above 1";
    }
    return BigDecimal.valueOf(number - 1, 1) + "-" + BigDecimal.valueOf(number, 1);
  }
}
