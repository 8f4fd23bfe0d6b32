package org.hyperloss.internal.explorer;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.lowering.Lowering;
import org.hyperloss.internal.source.InputFiles;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Source;

/** Problems for tests, from source text. */
public final class Programs {
  private Programs() {}

  /** The only program and loss of a file, under its prior if it has one. */
  public static Problem problem(String text) {
    Specification file = Specification.of(Source.of("test.kuifje", text));
    String prior = text.contains("prior given") ? "given" : "uniform";
    return problem(file, file.programs().get(0), prior, file.losses().get(0));
  }

  public static Problem problem(Specification file, String program, String prior, String loss) {
    return Lowering.problem(file.experiment(program, prior, loss, false), Job.sequential())
        .problem();
  }

  /** A file under {@code cases}, with constants given as name, value, name, value. */
  public static Problem fromCase(String path, String program, String loss, String... constants) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < constants.length; i += 2) {
      values.put(constants[i], constants[i + 1]);
    }
    Source source = InputFiles.read(Path.of("cases", path + ".kuifje"), Limit.FILE_MEGABYTES);
    return problem(Specification.of(source, values), program, "uniform", loss);
  }

  public static Problem visible(Problem problem) {
    return new Problem(problem.core(), problem.prior(), problem.loss(), true);
  }

  /** A small program over two variables, with choices, leaks, aborts and perhaps loops. */
  public static String random(long seed, boolean loops) {
    Random random = new Random(seed);
    String loss =
        pick(
            random,
            "bayes(x)",
            "bayes(old(x))",
            "bayes(x, y)",
            "x + y",
            "choose g in 0..2 : abs(g - x)",
            "y |~| bayes(x)",
            "1");
    return "input x, y : 0..2; program P { "
        + block(random, 2, loops)
        + " } loss l = "
        + loss
        + ";";
  }

  private static String block(Random random, int depth, boolean loops) {
    StringJoiner block = new StringJoiner(" ");
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      block.add(statement(random, depth, loops));
    }
    return block.toString();
  }

  private static String statement(Random random, int depth, boolean loops) {
    Supplier<String> inner = () -> "{ " + block(random, depth - 1, loops) + " }";
    return switch (random.nextInt(depth == 0 ? 5 : loops ? 9 : 7)) {
      case 0, 1 -> pick(random, "x", "y") + " := " + value(random) + ";";
      case 2 -> "print " + test(random) + ";";
      case 3 -> pick(random, "x", "y") + " := " + value(random) + " |~| " + value(random) + ";";
      case 4 -> pick(random, "assert flip(3/4) || x == y;", "print " + value(random) + ";");
      case 5 -> "if " + test(random) + inner.get() + " else " + inner.get();
      case 6 -> inner.get() + " |~| " + inner.get();
      default -> "while " + test(random) + inner.get();
    };
  }

  private static String value(Random random) {
    return pick(
        random,
        "0",
        "2",
        "y",
        "(x + 1) % 3",
        "(x + y) % 3",
        "uniform(0..2)",
        "flip(1/3) ? x : y",
        "min(y + uniform(0..1), 2)");
  }

  private static String test(Random random) {
    return pick(
        random,
        "x == y",
        "x < 2",
        "y != 0",
        "flip(1/2)",
        "(x == 0) xor flip(1/4)",
        "y > 0 && flip(2/3)");
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
