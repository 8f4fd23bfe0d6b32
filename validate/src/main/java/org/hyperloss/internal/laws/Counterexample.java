package org.hyperloss.internal.laws;

import java.util.List;
import org.hyperloss.internal.syntax.Declaration;
import org.hyperloss.internal.syntax.Printer;

/**
 * A file that violates a claim.
 *
 * @param finding what goes wrong, as a sentence
 * @param replays arguments for the command line, each with the answer that shows its share of that
 */
record Counterexample(List<Declaration> file, String finding, List<String> replays) {
  /** The text of a {@code .kuifje} file, with its replays in the form that those in cases/ have. */
  String source(Claim claim) {
    StringBuilder text = new StringBuilder();
    text.append("// A counterexample to: ").append(claim.statement()).append('\n');
    text.append("// ").append(finding).append('\n');
    replays.stream()
        .distinct()
        .forEach(replay -> text.append("// expect: ").append(replay).append('\n'));
    return text.append(Printer.print(file)).toString();
  }
}
