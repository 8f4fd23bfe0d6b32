package org.hyperloss.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hyperloss.internal.compare.Comparison;
import org.hyperloss.internal.compare.Run;
import org.hyperloss.internal.core.Bounds;
import org.hyperloss.internal.number.Rational;

/** The results of a sweep, as text, JSON or CSV. It keeps only what it shows of each. */
final class SweepTable {
  private final String constant;
  private final TextTable text = new TextTable();
  private final StringBuilder csv = new StringBuilder();
  private final ObjectNode json = Json.object();
  private final ArrayNode rows;
  private final Set<ExitCode> exitCodes = EnumSet.noneOf(ExitCode.class);

  SweepTable(String constant) {
    this.constant = constant;
    rows = json.put("constant", constant).putArray("sweep");
    text.row(constant, "risk", "engines");
    csv.append(constant).append(",exact,lower,upper,confidence,agree\n");
  }

  void add(String value, ComparisonView view) {
    Comparison comparison = view.comparison();
    exitCodes.add(view.exitCode());
    String finished =
        comparison.runs().stream()
            .filter(Run::isFinished)
            .map(run -> run.engine().toString())
            .collect(Collectors.joining(", "));
    text.row(value, view.headline(), comparison.agree() ? finished : "DISAGREE");
    rows.addObject().put("value", value).setAll(view.json());
    Bounds bounds = view.bounds();
    csv.append(
            String.join(
                ",",
                quoted(value),
                bounds.exact().map(Rational::toString).orElse(""),
                number(bounds.lower()),
                number(bounds.upper()),
                comparison.restsOnSampling() ? number(comparison.confidence()) : "1",
                String.valueOf(comparison.agree())))
        .append('\n');
  }

  /** Records that this value and those after it were not reached. */
  void stop(String value, String reason) {
    exitCodes.add(ExitCode.UNDECIDED);
    text.row(value, "stopped: " + reason);
    json.put("reason", "at " + constant + " = " + value + ", " + reason);
    csv.append(quoted(value)).append(",,,,,\n");
  }

  ExitCode exitCode() {
    return Stream.of(ExitCode.FAILS, ExitCode.UNDECIDED)
        .filter(exitCodes::contains)
        .findFirst()
        .orElse(ExitCode.OK);
  }

  String text() {
    return text.render(0);
  }

  String csv() {
    return csv.toString();
  }

  JsonNode json() {
    return json;
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "";
  }

  private static String quoted(String field) {
    return field.contains(",") ? '"' + field + '"' : field;
  }
}
