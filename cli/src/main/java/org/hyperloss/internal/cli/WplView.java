package org.hyperloss.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.lowering.StateSpace;
import org.hyperloss.internal.number.Scalar;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.program.Variable;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.text.Numbers;
import org.hyperloss.internal.wpl.LossFunction;
import org.hyperloss.internal.wpl.NormalForm;
import org.hyperloss.internal.wpl.Solution;
import org.hyperloss.internal.wpl.Wpl;
import org.jspecify.annotations.Nullable;

/** A weakest pre-loss in normal form, or as much as could be found out about it. */
final class WplView {
  private static final int MOST_VECTORS = 100_000;
  private static final long MOST_NUMBERS_IN_JSON = 5_000_000;
  private static final int SHOWN_VECTORS = 12;
  private static final int SHOWN_STATES = 32;
  private static final int SHOWN_PARTS = 12;

  private final StateSpace inputs;
  private final Bounds uniformRisk;
  private final double precision;
  private final @Nullable NormalForm form;
  private final @Nullable String refusal;

  private WplView(
      StateSpace inputs,
      Bounds uniformRisk,
      double precision,
      @Nullable NormalForm form,
      @Nullable String refusal) {
    this.inputs = inputs;
    this.uniformRisk = uniformRisk;
    this.precision = precision;
    this.form = form;
    this.refusal = refusal;
  }

  /** Where the wpl is not exact, half the precision goes to it and half to its normal form. */
  static WplView of(Problem problem, StateSpace inputs, double precision, boolean inFull, Job job) {
    Solution solution = Wpl.solve(problem, precision / 2, job);
    Bounds risk = solution.answer().bounds();
    if (!solution.answer().isFinished()) {
      return new WplView(
          inputs, risk, precision, null, solution.answer().unfinished().orElseThrow());
    }
    LossFunction wpl = solution.function().orElseThrow();
    try {
      NormalForm form = NormalForm.of(wpl, risk.exact().isPresent() ? 0 : precision / 2, job);
      long most =
          inFull ? Math.min(MOST_VECTORS, MOST_NUMBERS_IN_JSON / inputs.size()) : MOST_VECTORS;
      boolean fits = form.count().compareTo(BigInteger.valueOf(Math.max(1, most))) <= 0;
      String refusal = "that is past the limit of " + Numbers.count(most) + " that can be listed";
      return new WplView(inputs, risk, precision, form, fits ? null : refusal);
    } catch (LimitReached limit) {
      String factored = sumOfSets(Lists.transform(wpl.factors(), List::size));
      return new WplView(
          inputs, risk, precision, null, "it is " + factored + ", and " + limit.reason());
    }
  }

  ExitCode exitCode() {
    return refusal == null ? ExitCode.OK : ExitCode.UNDECIDED;
  }

  private boolean isExact() {
    return uniformRisk.exact().isPresent();
  }

  JsonNode json() {
    ObjectNode result = Json.object().put("count", form == null ? null : form.count());
    result.put("precision", isExact() ? 0 : precision).putNull("states").putNull("vectors");
    if (form != null && refusal == null) {
      ArrayNode states = result.putArray("states");
      for (int state = 0; state < inputs.size(); state++) {
        ObjectNode values = states.addObject();
        for (Variable input : inputs.variables()) {
          values.put(input.name(), inputs.value(state, input).toString());
        }
      }
      ArrayNode vectors = result.putArray("vectors");
      for (Vector vector : form.vectors(MOST_VECTORS)) {
        ArrayNode entries = vectors.addArray();
        IntStream.range(0, inputs.size())
            .forEach(state -> entries.add(Json.scalar(entry(vector, state))));
      }
    }
    Json.putBounds(result.putObject("uniformRisk"), uniformRisk);
    return result.put("reason", refusal);
  }

  private Scalar entry(Vector vector, int state) {
    return isExact() ? vector.get(state) : new Scalar.Rounded(vector.get(state).doubleValue());
  }

  /** Goes on from the name of the function. */
  String text() {
    String risk = "Under the uniform prior it is worth " + Numbers.bounds(uniformRisk) + ".\n";
    if (form == null) {
      return " has no normal form to show: " + refusal + ".\n" + risk;
    }
    BigInteger count = form.count();
    String size =
        (isExact()
                ? " has "
                : " is, to within " + Numbers.rounded(precision) + " under every prior, ")
            + (count.equals(BigInteger.ONE) ? "1 vector" : spell(count) + " vectors");
    if (refusal != null) {
      return size + "; " + refusal + ".\nIt is " + sumOfSets(form.partSizes()) + ".\n" + risk;
    }
    return size + ".\n\n" + table(form.vectors(SHOWN_VECTORS), count.intValue()) + "\n" + risk;
  }

  private static String spell(BigInteger count) {
    if (count.bitLength() < Long.SIZE) {
      return Numbers.count(count.longValue());
    }
    return (count.bitCount() == 1 ? "2^" : "more than 2^") + (count.bitLength() - 1);
  }

  private static String sumOfSets(List<Integer> sizes) {
    String listed =
        sizes.stream()
            .sorted(Comparator.reverseOrder())
            .limit(SHOWN_PARTS)
            .map(Numbers::count)
            .collect(Collectors.joining(" × ", "", sizes.size() > SHOWN_PARTS ? " × …" : ""));
    return sizes.size() == 1
        ? "one set of " + listed + " vectors"
        : "the sum of " + Numbers.count(sizes.size()) + " sets, of " + listed + " vectors";
  }

  private String table(List<Vector> vectors, int count) {
    List<String> heading = new ArrayList<>(Lists.transform(inputs.variables(), Variable::name));
    IntStream.rangeClosed(1, vectors.size()).forEach(number -> heading.add("#" + number));
    TextTable table =
        new TextTable().row(heading).alignRight(IntStream.range(0, heading.size()).toArray());
    int states = Math.min(inputs.size(), SHOWN_STATES);
    for (int state = 0; state < states; state++) {
      List<String> row = new ArrayList<>();
      for (Variable input : inputs.variables()) {
        row.add(inputs.value(state, input).toString());
      }
      for (Vector vector : vectors) {
        row.add(Numbers.brief(entry(vector, state)));
      }
      table.row(row);
    }
    if (states == inputs.size() && vectors.size() == count) {
      return table.render(2);
    }
    return table.render(2)
        + "\nShown are %s of %s states and %s of %s vectors; --json lists all."
            .formatted(states, Numbers.count(inputs.size()), vectors.size(), Numbers.count(count));
  }
}
