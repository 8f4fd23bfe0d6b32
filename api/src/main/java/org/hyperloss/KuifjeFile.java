package org.hyperloss;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hyperloss.internal.check.Specification;
import org.hyperloss.internal.job.Budget;
import org.hyperloss.internal.source.InputFiles;
import org.hyperloss.internal.source.Limit;
import org.hyperloss.internal.source.Source;

/** A {@code .kuifje} file that has been parsed and checked. Immutable. */
public final class KuifjeFile {
  private final Source source;
  private final Specification specification;

  private KuifjeFile(Source source, Map<String, String> constants) {
    this.source = source;
    specification = Specification.of(source, constants);
  }

  public static KuifjeFile read(Path file) {
    return load(() -> InputFiles.read(file, Limit.FILE_MEGABYTES), Map.of());
  }

  public static KuifjeFile parse(String text) {
    return load(() -> Source.of("<string>", text), Map.of());
  }

  /** The file as it was read, but with this source text for the values of these constants. */
  public KuifjeFile withConstants(Map<String, String> values) {
    return load(() -> source, values);
  }

  private static KuifjeFile load(Supplier<Source> source, Map<String, String> constants) {
    return HyperlossException.translating(
        Budget.unlimited(), () -> new KuifjeFile(source.get(), constants));
  }

  public List<String> programs() {
    return specification.programs();
  }

  /** The declared ones. The prior {@code uniform} always exists too. */
  public List<String> priors() {
    return specification.priors();
  }

  public List<String> losses() {
    return specification.losses();
  }

  public List<String> datatypes() {
    return specification.datatypes();
  }

  /** The question of a risk, with every setting at its default. */
  public Query query() {
    return new Query(specification);
  }

  Specification specification() {
    return specification;
  }
}
