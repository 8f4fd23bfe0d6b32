package org.hyperloss.internal.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.source.BadInput;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Source;
import org.hyperloss.internal.source.Span;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The FILE of a command on a {@code .kuifje} file, and its {@code --const}s. */
final class KuifjeFile {
  @Parameters(index = "0", paramLabel = "FILE", description = "The file, or - for standard input.")
  private Path file;

  @Option(
      names = "--const",
      paramLabel = "NAME=VALUE",
      description = "Give a const another value. May be repeated.")
  private Map<String, String> constants = new LinkedHashMap<>();

  Path path() {
    return file;
  }

  Map<String, String> constants() {
    return constants;
  }

  /** Whether its name says that it is a model rather than a program. */
  boolean isPomdp() {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".pomdp") || name.endsWith(".pomdp.gz");
  }

  Source source(Subcommand command) {
    if (isPomdp()) {
      throw new BadInput(
          Span.wholeFile(file.toString()),
          "this command takes a .kuifje file; for a model, use solve");
    }
    return command.read(file, Limit.FILE_MEGABYTES);
  }

  Specification load(Subcommand command) {
    return Specification.of(source(command), constants);
  }
}
