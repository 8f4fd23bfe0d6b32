package org.hyperloss.internal.wpl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyperloss.internal.check.Selection;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.source.InputFiles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CasesTest {
  private static final Pattern RISK = Pattern.compile("// expect: risk(.*) => \\w+=(.*)");

  static List<Arguments> riskLines() throws IOException {
    List<Arguments> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("cases"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        for (Matcher line = RISK.matcher(Files.readString(file)); line.find(); ) {
          lines.add(Arguments.of(file, line.group(1), line.group(2)));
        }
      }
    }
    return lines;
  }

  @ParameterizedTest
  @MethodSource("riskLines")
  void givesTheExpectedRiskInFractionsAndInDoubles(Path file, String options, String expected) {
    Problem problem = problem(file, options);
    Answer answer = Wpl.risk(problem, 1e-6, Job.sequential());
    boolean isFraction = !expected.contains(".");
    double value =
        isFraction ? Rational.parse(expected).doubleValue() : Double.parseDouble(expected);
    if (isFraction) {
      Programs.assertExactly(answer, expected);
    }
    Programs.assertEncloses(answer, value, 1e-6);

    Answer inDoubles = Wpl.risk(problem.inDoubles(), 1e-6, Job.sequential());
    Programs.assertEncloses(inDoubles, value, 1e-6);
    assertThat(inDoubles.bounds().exact()).isEmpty();
  }

  private static Problem problem(Path path, String options) {
    Map<String, String> flags = new HashMap<>();
    Map<String, String> constants = new HashMap<>();
    for (Matcher flag = Pattern.compile("--(\\w+) (\\w+)(=(\\S+))?").matcher(options);
        flag.find(); ) {
      if (flag.group(1).equals("const")) {
        constants.put(flag.group(2), flag.group(4));
      } else {
        flags.put(flag.group(1), flag.group(2));
      }
    }
    Specification file = Specification.of(InputFiles.read(path, 1), constants);
    Selection selection =
        Selection.of(file, flags.get("program"), flags.get("prior"), flags.get("loss"));
    return Programs.problem(file, selection, options.contains("--visible"));
  }
}
