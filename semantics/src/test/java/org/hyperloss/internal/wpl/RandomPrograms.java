package org.hyperloss.internal.wpl;

import java.util.Random;

/** Small random programs over a secret and a variable that starts out known. */
final class RandomPrograms {
  private final Random random;
  private final boolean unbounded;
  private int counters;

  private RandomPrograms(long seed, boolean unbounded) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.unbounded = unbounded;
  }

  static String source(long seed, boolean unbounded) {
    RandomPrograms programs = new RandomPrograms(seed, unbounded);
    return "input s : 0..%s; program P { var x : 0..2 := 0; %s } loss L = %s;"
        .formatted(unbounded ? 1 : 2, programs.block(2), programs.loss());
  }

  private String loss() {
    return pick("bayes(s)", "bayes(s) |~| x / 2", "choose g in 0..2 : abs(g - s) + x", "x == s");
  }

  private String block(int depth) {
    StringBuilder block = new StringBuilder("{ ");
    for (int i = random.nextInt(3); i >= 0; i--) {
      block.append(statement(depth)).append(' ');
    }
    return block.append('}').toString();
  }

  private String statement(int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 9)) {
      case 0 -> "x := " + value() + ";";
      case 1 -> "x := " + value() + " |~| " + value() + ";";
      case 2 -> "print " + condition() + ";";
      case 3 -> "print " + value() + ";";
      case 4 -> pick("assert " + condition() + " || flip(1/2);", "s := flip(1/3) ? x % 2 : s;");
      case 5 -> "if " + condition() + " " + block(depth - 1) + " else " + block(depth - 1);
      case 6 -> block(depth - 1) + " |~| " + block(depth - 1);
      default -> unbounded ? "while " + condition() + " " + block(depth - 1) : countedLoop(depth);
    };
  }

  private String countedLoop(int depth) {
    return "var # : 0..2 := 0; while # < 2 && %s { %s # := # + 1; } unvar #;"
        .replace("#", "i" + counters++)
        .formatted(condition(), block(depth - 1));
  }

  private String value() {
    return pick("0", "1", "s", "(x + 1) % 3", "(x + s) % 3", "flip(1/4) ? s : x", "uniform(0..2)");
  }

  private String condition() {
    return "(" + pick("x != s", "x < 2", "s == 0", "flip(1/2)", "(s == x) xor flip(1/4)") + ")";
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
