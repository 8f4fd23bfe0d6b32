package org.hyperloss.internal.laws;

import static org.hyperloss.internal.laws.Concatenation.concat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.core.Loss;
import org.hyperloss.internal.core.Node;
import org.hyperloss.internal.core.Problem;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.lowering.Lowering;
import org.hyperloss.internal.number.Matrix;
import org.hyperloss.internal.number.Rational;
import org.hyperloss.internal.number.Vector;
import org.hyperloss.internal.program.Routine;
import org.hyperloss.internal.refinement.Decision;
import org.hyperloss.internal.refinement.Refinement;
import org.hyperloss.internal.refinement.Verdict;
import org.hyperloss.internal.refinement.Witness;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.LimitReached;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.syntax.Declaration;
import org.hyperloss.internal.syntax.Parser;
import org.hyperloss.internal.syntax.Printer;
import org.hyperloss.internal.syntax.Statement;
import org.hyperloss.internal.wpl.LossFunction;

/**
 * A file on trial, and the questions that claims ask of its parts, by name. A part that is missing
 * or misshapen, as it may be after shrinking, is {@link BadInput}. A question that cannot be
 * settled is {@link LimitReached}.
 */
final class Instance {
  private final Specification file;
  private final Lowering.Prior uniform;
  private final List<String> premises;
  private final Transformer transformer;
  private final Job job;

  private Instance(
      Specification file,
      Lowering.Prior uniform,
      List<String> premises,
      Transformer transformer,
      Job job) {
    this.file = file;
    this.uniform = uniform;
    this.premises = premises;
    this.transformer = transformer;
    this.job = job;
  }

  static Instance of(List<Declaration> declarations, Transformer transformer, Job job) {
    Specification file = Specification.lazily(declarations);
    Lowering.Prior uniform = Lowering.prior(file.prior(Specification.UNIFORM), job);
    return new Instance(file, uniform, List.of(), transformer, job);
  }

  static List<Declaration> parse(String source) {
    return Parser.parse(Source.of("a claim", source));
  }

  Specification file() {
    return file;
  }

  /** All states of the inputs, which every {@link ClaimSide} is over. */
  Lowering.Prior uniform() {
    return uniform;
  }

  Job job() {
    return job;
  }

  Instance with(String source) {
    return new Instance(file.with(parse(source)), uniform, premises, transformer, job);
  }

  Instance with(Declaration more) {
    return new Instance(file.with(List.of(more)), uniform, premises, transformer, job);
  }

  /** Notes how to replay a premise that has been met, for a counterexample to quote. */
  Instance given(String replay) {
    return new Instance(file, uniform, concat(premises, List.of(replay)), transformer, job);
  }

  Counterexample counterexample(String finding, List<String> replays) {
    return new Counterexample(file.declarations(), finding, concat(premises, replays));
  }

  Declaration.Loss loss(String name) {
    return declared(Declaration.Loss.class, name);
  }

  List<Statement> body(String program) {
    return declared(Declaration.Program.class, program).body();
  }

  private <T extends Declaration.Named> T declared(Class<T> sort, String name) {
    return Streams.stream(Iterables.filter(file.declarations(), sort))
        .filter(declaration -> declaration.name().text().equals(name))
        .findFirst()
        .orElseThrow(() -> new BadInput(name + " is missing"));
  }

  /** The condition of a program that is one {@code assert}, as source. */
  String guard(String program) {
    if (body(program).size() == 1 && body(program).get(0) instanceof Statement.Assert only) {
      return "(" + Printer.print(only.condition()) + ")";
    }
    throw new BadInput(program + " is not one assert");
  }

  /** For a program that is one {@code print}, the distribution of what it shows in each state. */
  List<Vector> likelihoods(String program) {
    if (core(program).node(0) instanceof Node.Print print && body(program).size() == 1) {
      Matrix rows = print.likelihoods();
      return IntStream.range(0, rows.rowCount()).mapToObj(rows::row).toList();
    }
    throw new BadInput(program + " is not one print");
  }

  boolean isHidden(String program) {
    return core(program).nodes().stream()
        .noneMatch(node -> node instanceof Node.Print || node instanceof Node.Branch);
  }

  boolean isChoiceless(String program) {
    return core(program).nodes().stream().noneMatch(Node.Choice.class::isInstance);
  }

  private Core core(String program) {
    return Lowering.program(file.program(program, Set.of()), uniform.states(), job).core();
  }

  /** A program and a loss as tables, under the uniform prior. */
  Problem problem(String program, String loss) {
    return problem(file.program(program, Set.of()), loss);
  }

  private Problem problem(Routine routine, String loss) {
    Lowering.Lowered lowered = Lowering.program(routine, uniform.states(), job);
    Loss table = Lowering.loss(file.loss(loss, routine), lowered.finals(), job);
    return new Problem(lowered.core(), uniform.belief(), table, false);
  }

  static LossFunction post(Problem problem) {
    return LossFunction.of(problem.loss(), problem.core().space(problem.core().end()).size());
  }

  /** A loss over the inputs, with no program before it. */
  ClaimSide worth(String loss) {
    return new ClaimSide(
        this,
        loss,
        post(problem(file.routine(file.inputs(), List.of(), Set.of()), loss)),
        List.of());
  }

  ClaimSide wpl(String program, String loss) {
    return transformed(program, loss, false);
  }

  /** What {@code --visible} gives. */
  ClaimSide wp(String program, String loss) {
    return transformed(program, loss, true);
  }

  private ClaimSide transformed(String program, String loss, boolean visible) {
    Problem problem = problem(program, loss);
    if (!problem.core().isBounded()) {
      throw new LimitReached(program + " has a loop with no bound");
    }
    LossFunction value = transformer.apply(problem.core(), post(problem), visible, job);
    String formula = (visible ? "wp(" : "wpl(") + program + ", " + loss + ")";
    String options = "--program " + program + " --loss " + loss + (visible ? " --visible" : "");
    return new ClaimSide(this, formula, value, List.of(new ClaimSide.Run(options, value)));
  }

  /** P ⊑ Q under every loss, as {@link Refinement} decides it without the transformer. */
  boolean isRefined(String p, String q) {
    return isProved(Refinement.decide(file, p, q, false, job));
  }

  static boolean isProved(Decision decision) {
    if (decision.verdict() == Verdict.UNKNOWN) {
      throw new LimitReached(decision.reason());
    }
    return decision.verdict() == Verdict.HOLDS;
  }

  /** P ⊑ Q, both by {@link Refinement} and by the transformer at the file's loss E. */
  Outcome refines(String p, String q) {
    Decision decision = Refinement.decide(file, p, q, false, job);
    return isProved(decision)
        ? wpl(p, "E").atMost(wpl(q, "E"))
        : new Outcome.Violated(() -> separated(p, q, decision.witness(job).orElseThrow()));
  }

  Outcome equivalent(String p, String q) {
    return refines(p, q).and(() -> refines(q, p));
  }

  /** P ⊑ Q, and not the other way round. */
  Outcome refinesStrictly(String p, String q) {
    if (!isRefined(q, p)) {
      return refines(p, q);
    }
    return new Outcome.Violated(
        () ->
            counterexample(
                q + " ⊑ " + p + ", so " + p + " is not strictly below " + q + ".",
                List.of("refines " + q + " " + p + " => verdict=holds")));
  }

  private Counterexample separated(String p, String q, Witness witness) {
    Rational higher = witness.left().bounds().exact().orElseThrow();
    Rational lower = witness.right().bounds().exact().orElseThrow();
    String replay = "risk --program %s --loss witness => exact=%s";
    return with("loss witness = " + witness.loss() + ";")
        .counterexample(
            "The loss witness gives %s the risk %s, but %s only %s.".formatted(p, higher, q, lower),
            List.of(
                "refines " + p + " " + q + " => verdict=fails",
                replay.formatted(p, higher),
                replay.formatted(q, lower)));
  }
}
