package org.hyperloss.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.lowering.Audit;
import org.hyperloss.internal.refinement.Simulations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Check that a file is well formed, and list what it declares.")
final class CheckCommand extends Subcommand {
  @Mixin private KuifjeFile file;

  @Override
  ExitCode run(Job job) {
    Specification specification = file.load(this);
    specification.simulations().forEach(name -> Simulations.validate(specification, name));
    Audit audit = Audit.of(specification, job);
    warn(audit.warnings());
    Map<String, List<String>> names = new LinkedHashMap<>();
    names.put("priors", specification.priors());
    names.put("programs", specification.programs());
    names.put("losses", specification.losses());
    names.put("contexts", specification.contexts());
    names.put("datatypes", specification.datatypes());
    names.put("simulations", specification.simulations());
    if (wantsJson()) {
      print(json(specification, names, audit));
    } else {
      print(text(specification, names, audit));
    }
    return ExitCode.OK;
  }

  private static JsonNode json(
      Specification specification, Map<String, List<String>> names, Audit audit) {
    ObjectNode result = Json.object();
    ObjectNode constants = result.putObject("constants");
    specification.constants().forEach((name, value) -> constants.put(name, value.toString()));
    ObjectNode inputs = result.putObject("inputs");
    specification.inputs().forEach(input -> inputs.put(input.name(), input.domain().toString()));
    names.forEach((sort, declared) -> result.set(sort, Json.strings(declared)));
    result.set("warnings", Json.diagnostics(audit.warnings()));
    return result.set("notRun", Json.strings(audit.notRun()));
  }

  private static String text(
      Specification specification, Map<String, List<String>> names, Audit audit) {
    Map<String, List<String>> rows = new LinkedHashMap<>();
    rows.put(
        "constants",
        specification.constants().entrySet().stream()
            .map(
                entry ->
                    entry.getKey() + " = " + Ascii.truncate(entry.getValue().toString(), 60, "…"))
            .toList());
    rows.put(
        "inputs",
        Lists.transform(specification.inputs(), input -> input.name() + " : " + input.domain()));
    rows.putAll(names);
    TextTable table = new TextTable();
    Maps.filterValues(rows, items -> !items.isEmpty())
        .forEach((sort, items) -> table.row(sort, String.join(", ", items)));
    String caveat =
        audit.notRun().isEmpty()
            ? ""
            : "Too large to look for undefined steps in: "
                + String.join(", ", audit.notRun())
                + ".\n";
    return specification.file() + " is well formed.\n" + table.render(2) + caveat;
  }
}
