package org.hyperloss.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.source.InputFiles;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Source;

/** The .kuifje files that the project ships. */
public final class Cases {
  private Cases() {}

  public static List<Path> all() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("cases"))) {
      return files.filter(file -> file.toString().endsWith(".kuifje")).sorted().toList();
    }
  }

  public static Source read(Path file) {
    return InputFiles.read(file, Limit.FILE_MEGABYTES);
  }

  public static Specification of(String text) {
    return Specification.of(Source.of("test.kuifje", text));
  }
}
