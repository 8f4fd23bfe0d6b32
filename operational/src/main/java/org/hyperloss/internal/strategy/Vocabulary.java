package org.hyperloss.internal.strategy;

import com.google.common.base.CharMatcher;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.program.Command;
import org.hyperloss.internal.program.Experiment;
import org.hyperloss.internal.program.Objective;
import org.hyperloss.internal.source.Span;

/** The sites and actions of an experiment, and what people call them. */
final class Vocabulary {
  private static final int LONGEST_QUOTE = 60;

  private final Experiment experiment;
  private final Map<Integer, Command.Public> commands = new HashMap<>();

  /** For each site, how many copies of its statement a run can have met, with this one. */
  private final Map<Integer, Integer> passes = new HashMap<>();

  private final Set<Span> repeated = new HashSet<>();
  private final Set<Loss.Action> listedActions = new HashSet<>();

  Vocabulary(Experiment experiment) {
    this.experiment = experiment;
    survey(experiment.program().body(), new ArrayDeque<>());
    List<Objective.Part> parts = experiment.loss().parts();
    for (int term = 0; term < parts.size(); term++) {
      if (parts.get(term) instanceof Objective.Actions actions) {
        for (String name : actions.names()) {
          listedActions.add(new Loss.Action(term, name));
        }
      }
    }
  }

  /** The most copies of each statement on a way through a block, given those of the outer ones. */
  private Map<Span, Integer> survey(List<Command> block, Deque<Map<Span, Integer>> outer) {
    Map<Span, Integer> copies = new HashMap<>();
    outer.push(copies);
    for (Command command : block) {
      if (command instanceof Command.Public known) {
        copies.merge(known.span(), 1, Integer::sum);
        note(known, outer.stream().mapToInt(each -> each.getOrDefault(known.span(), 0)).sum());
        Map<Span, Integer> inside = new HashMap<>();
        for (List<Command> inner : known.blocks()) {
          survey(inner, outer).forEach((span, count) -> inside.merge(span, count, Math::max));
        }
        inside.forEach((span, count) -> copies.merge(span, count, Integer::sum));
      }
    }
    return outer.pop();
  }

  private void note(Command.Public command, int pass) {
    commands.put(command.site().id(), command);
    passes.put(command.site().id(), pass);
    if (pass > 1) {
      repeated.add(command.span());
    }
  }

  boolean canWatch(int site) {
    return showsState(site) ? experiment.visible() : commands.containsKey(site);
  }

  /** Whether what can be watched at a site is the whole state. */
  private boolean showsState(int site) {
    return site == experiment.program().end().id() || !options(site).isEmpty();
  }

  boolean isTest(int site) {
    return commands.get(site) instanceof Command.If || commands.get(site) instanceof Command.While;
  }

  /** None, unless the site is a choice. */
  List<String> options(int site) {
    return commands.get(site) instanceof Command.Choice choice ? choice.options() : List.of();
  }

  boolean has(Loss.Action action) {
    List<Objective.Part> parts = experiment.loss().parts();
    return listedActions.contains(action)
        || (action.term() < parts.size() && parts.get(action.term()) instanceof Objective.Bayes);
  }

  Span span(Strategy.Move move) {
    if (move instanceof Strategy.Guess guess) {
      return experiment.loss().parts().get(guess.action().term()).span();
    }
    Command.Public command =
        commands.get(
            move instanceof Strategy.Pick pick ? pick.site() : ((Strategy.Watch) move).site());
    return command == null ? experiment.program().end().span() : command.span();
  }

  /** Such as {@code at line 7, choose t = 2}. */
  String describe(Strategy.Move move) {
    if (move instanceof Strategy.Pick pick) {
      return where(pick.site()) + ", choose " + shorten(options(pick.site()).get(pick.option()));
    } else if (move instanceof Strategy.Watch watch) {
      String what = showsState(watch.site()) ? "the state" : quote(span(move));
      return where(watch.site()) + ", watch " + what;
    }
    return describe(((Strategy.Guess) move).action(), span(move));
  }

  private String describe(Loss.Action action, Span term) {
    List<Objective.Part> parts = experiment.loss().parts();
    if (!action.name().isEmpty()) {
      return "guess " + action.name() + (parts.size() > 1 ? " for " + quote(term) : "");
    } else if (parts.get(action.term()) instanceof Objective.Bayes) {
      return "make no guess";
    }
    return parts.size() > 1 ? "take the loss " + quote(term) : "nothing more to decide";
  }

  private String where(int site) {
    Command.Public command = commands.get(site);
    if (command == null) {
      return "at the end";
    } else if (!command.span().hasPosition()) {
      return "at site " + site;
    }
    String pass = repeated.contains(command.span()) ? " (pass " + passes.get(site) + ")" : "";
    return "at line " + command.span().line() + pass;
  }

  private static String quote(Span span) {
    return "`" + shorten(CharMatcher.is(';').trimTrailingFrom(span.text())) + "`";
  }

  /** On one line, and of a length that fits in one. */
  static String shorten(String text) {
    String line =
        CharMatcher.whitespace().or(CharMatcher.javaIsoControl()).trimAndCollapseFrom(text, ' ');
    return line.codePointCount(0, line.length()) <= LONGEST_QUOTE
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST_QUOTE - 3)) + "...";
  }
}
