package org.hyperloss.internal.shrink;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.generate.Rewriter;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.syntax.Declaration;
import org.hyperloss.internal.syntax.Parser;
import org.hyperloss.internal.syntax.Printer;
import org.hyperloss.internal.syntax.Statement;
import org.hyperloss.internal.syntax.Tree;
import org.junit.jupiter.api.Test;

class ShrinkerTest {
  private static List<Declaration> parse(String text) {
    return new Rewriter().file(Parser.parse(Source.of("test", text)));
  }

  /** Shrinks while the file is well formed and its text has all these in it. */
  private static List<Declaration> shrink(String text, Budget budget, String... needed) {
    return Shrinker.shrink(
        parse(text),
        file -> {
          String printed = Printer.print(file);
          return Specification.of(Source.of("candidate", printed)).programs().contains("Main")
              && Stream.of(needed).allMatch(printed::contains);
        },
        budget);
  }

  private static List<Declaration> shrink(String text, String... needed) {
    return shrink(text, Budget.unlimited(), needed);
  }

  @Test
  void dropsDeclarationsUnwrapsStatementsAndNarrowsTypes() {
    String text =
        """
        const N = 7;
        type Small = 0..N;
        input x, y : Small;
        prior p { assert x > 0; }
        program Main {
          y := 3;
          for i in 0..2 { if y > i { { skip; } |~| { print x + 2 * y, y; } } }
        }
        loss l = bayes(x, y) |~| 1;
        """;
    assertThat(shrink(text, "print x"))
        .isEqualTo(parse("input x : 0..0; program Main { print x; }"));
  }

  @Test
  void inlinesDatatypesCallsAndDefs() {
    String text =
        """
        input s : bool;
        def noisy(b) = b xor flip(1/3);
        program Show { print noisy(s); }
        datatype D {
          init { var e : bool := true; }
          op show { e := s; Show(); }
          final { unvar e; }
        }
        context C { show(); }
        program Main = C with D;
        """;
    List<Declaration> shrunk =
        Shrinker.shrink(
            parse(text),
            file ->
                Specification.of(Source.of("candidate", Printer.print(file)))
                        .programs()
                        .contains("Main")
                    && Specification.lazily(file).program("Main", Set.of()).commands().stream()
                        .anyMatch(
                            command ->
                                command instanceof Command.Print print && print.value().random()),
            Budget.unlimited());
    assertThat(shrunk).hasSize(1);
    assertThat(Tree.find(Statement.class, shrunk)).hasSize(1);
    assertThat(Printer.print(shrunk)).contains("print flip(");
  }

  @Test
  void removesAVariableTogetherWithItsUnvar() {
    String text =
        """
        input x : bool;
        program Main { while x { var t : bool := flip(1/2); print t; unvar t; } }
        """;
    assertThat(Printer.print(shrink(text, "while x", "print", "flip(1"))).doesNotContain("var");
  }

  @Test
  void shrinksALoss() {
    String text =
        """
        input x : 0..3;
        program Main { }
        loss l = bayes(x) |~| choose g in 0..3, h in bool : abs(g - old(x)) + h;
        """;
    assertThat(shrink(text, "input x", "old(x)"))
        .isEqualTo(parse("input x : 0..0; program Main { } loss l = old(x);"));
  }

  @Test
  void aSpentBudgetLeavesTheFileAsItIs() {
    Budget spent = Budget.unlimited();
    spent.cancel("cancelled");
    String text = "program Main { skip; print 3; }";
    assertThat(shrink(text, spent)).isEqualTo(parse(text));
  }
}
