package org.hyperloss.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.refinement.Decision;
import org.hyperloss.internal.refinement.Simulations;
import org.hyperloss.internal.refinement.Verdict;
import org.hyperloss.internal.refinement.Witness;
import org.hyperloss.internal.syntax.Declaration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulation",
    description = "Check the squares and the side condition of a simulation between datatypes.")
final class SimulationCommand extends Subcommand {
  @Mixin private KuifjeFile file;

  @Parameters(index = "1", paramLabel = "NAME", description = "The simulation.")
  private String name;

  @Override
  ExitCode run(Job job) {
    Specification specification = file.load(this);
    Job watched = job.with(Monitor.create(false));
    progress().show("simulation", watched.monitor());
    Simulations.Report report = Simulations.check(specification, name, watched).replayed(watched);
    if (wantsJson()) {
      print(json(report, job));
    } else {
      print(text(report, job));
    }
    return Decisions.exitCode(report.verdict());
  }

  private static JsonNode json(Simulations.Report report, Job job) {
    ObjectNode result =
        Json.object()
            .put("verdict", report.verdict().toString())
            .put("healthy", report.isHealthy());
    result.set("fault", report.fault().map(Json::diagnostic).orElse(null));
    ObjectNode squares = result.putObject("squares");
    ObjectNode witnesses = result.putObject("witnesses");
    for (Simulations.Square square : report.squares()) {
      squares.put(square.name(), square.decision().verdict().toString());
      square
          .decision()
          .witness(job)
          .ifPresent(witness -> witnesses.set(square.name(), Decisions.json(witness)));
    }
    return result;
  }

  private String text(Simulations.Report report, Job job) {
    TextTable table = new TextTable();
    StringBuilder details = new StringBuilder();
    for (Simulations.Square square : report.squares()) {
      Decision decision = square.decision();
      String why = decision.verdict() == Verdict.UNKNOWN ? ": " + decision.reason() : "";
      table.row(square.name(), square.left() + " ⊑ " + square.right(), decision.verdict() + why);
      decision.witness(job).ifPresent(witness -> details.append(failure(square, witness)));
    }
    report.fault().ifPresent(fault -> details.append('\n').append(fault.render()).append('\n'));
    return headline(report) + "\n\n" + table.render(2) + details;
  }

  private String headline(Simulations.Report report) {
    Declaration.Simulation simulation = report.simulation();
    String claim = simulation.from().text() + " ⊑ " + simulation.to().text();
    String condition = simulation.forward() ? "hidden" : "choiceless";
    return "The "
        + (simulation.forward() ? "forward" : "backward")
        + " simulation "
        + name
        + (report.verdict() == Verdict.HOLDS ? " proves " : " does not prove ")
        + claim
        + ": "
        + (report.squaresHold() ? "its squares hold" : "not all its squares hold")
        + (report.squaresHold() == report.isHealthy() ? ", and it is " : ", but it is ")
        + (report.isHealthy() ? "" : "not ")
        + condition
        + ".";
  }

  private static String failure(Simulations.Square square, Witness witness) {
    return "\nThe square of "
        + square.name()
        + " fails for this loss:\n\n"
        + witness.loss().indent(2)
        + "\n"
        + Decisions.risks(witness, square.left(), square.right()).indent(2);
  }
}
