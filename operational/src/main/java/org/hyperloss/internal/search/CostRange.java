package org.hyperloss.internal.search;

import com.google.common.collect.Lists;
import java.util.Arrays;

/**
 * What any strategy can cost from any state, and the allowance for rounding that follows from it.
 *
 * <p>Every bound that the search computes is a sum of products of chances with numbers in this
 * range, where the chances add up to about 1. With n roundings on the longest path through such a
 * sum, its error is at most n·2⁻⁵³ times the sum of the terms' sizes. The slack is several times
 * that, and each bound is moved outward by it as soon as it is computed, so errors never build up
 * on the wrong side. It also covers the rounding of exact chances to doubles, and underflow.
 *
 * @param floor at most 0
 * @param ceiling at least 0
 */
record CostRange(double floor, double ceiling, double slack) {
  /** Roundings in a sum besides those that grow with the states and the outcomes. */
  private static final int FIXED_ROUNDINGS = 64;

  /** Covers the rounding of the range itself. */
  private static final double MARGIN = 1 + 1e-9;

  /** What can be gained and paid before a run goes back to a stage, and the mass that does so. */
  private record Pass(double gain, double cost, double returning) {
    static final Pass NOTHING = new Pass(0, 0, 0);

    Pass or(Pass other) {
      return new Pass(
          Math.max(gain, other.gain),
          Math.max(cost, other.cost),
          Math.max(returning, other.returning));
    }
  }

  /** For a program, whose runs pay once, at the end, and whose rows sum to at most 1. */
  static CostRange ofProgram(Staging.Staged staged, Ending ending) {
    return withSlack(ending.floor(), ending.ceiling(), staged);
  }

  /**
   * For a model, which pays as it goes and whose rows may sum to more than 1. If each pass through
   * the stages costs at most c and sends at most the mass m back, the total is at most c / (1 - m).
   * The range is infinite unless m is below 1.
   */
  static CostRange ofModel(Staging.Staged staged, Ending ending) {
    Pass[] passes = new Pass[staged.stages().size()];
    Pass worst = new Pass(-ending.floor(), ending.ceiling(), 0);
    Pass atEnd = worst;
    for (Stage stage : Lists.reverse(staged.stages())) {
      Pass from = Pass.NOTHING;
      for (StageOption option : stage.options()) {
        Pass after = Pass.NOTHING;
        for (Leg leg : option.legs()) {
          boolean back = leg.next() <= stage.number();
          after =
              after.or(
                  leg.next() == Stage.END ? atEnd : back ? new Pass(0, 0, 1) : passes[leg.next()]);
        }
        from = from.or(through(option, after));
      }
      passes[stage.number()] = from;
      worst = worst.or(from);
    }
    if (worst.returning >= 1) {
      return new CostRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    }
    double rounds = MARGIN / (1 - worst.returning);
    return withSlack(-worst.gain * rounds, worst.cost * rounds, staged);
  }

  private static Pass through(StageOption option, Pass after) {
    double[][] ones = new double[option.outcomes()][];
    int widest = option.legs().stream().mapToInt(leg -> leg.move().columnCount()).max().orElse(0);
    Arrays.fill(ones, Dense.filled(widest, 1));
    double[] free = new double[option.cost().length];
    double[] masses = new StageOption(0, option.span(), null, free, null, option.legs()).pull(ones);
    double mass = Arrays.stream(masses).max().orElse(0) * (1 + Math.ulp(1.0) * roundings(option));
    return new Pass(
        Math.max(0, -Arrays.stream(option.cost()).min().orElse(0)) + mass * after.gain,
        Math.max(0, Arrays.stream(option.cost()).max().orElse(0)) + mass * after.cost,
        mass * after.returning);
  }

  private static CostRange withSlack(double floor, double ceiling, Staging.Staged staged) {
    double roundings =
        staged.stages().stream()
            .flatMap(stage -> stage.options().stream())
            .mapToDouble(CostRange::roundings)
            .max()
            .orElse(0);
    double error = (staged.mostFused() + 4) * (roundings + staged.widest()) * Math.ulp(1.0);
    return new CostRange(floor, ceiling, error * (ceiling - floor) + Double.MIN_NORMAL);
  }

  private static double roundings(StageOption option) {
    double widths = option.legs().stream().mapToDouble(leg -> leg.move().columnCount()).sum();
    return FIXED_ROUNDINGS + widths + option.outcomes();
  }

  /** At least what a unit of mass, moved or removed, can change a cost by. */
  double width() {
    return ceiling - floor;
  }
}
