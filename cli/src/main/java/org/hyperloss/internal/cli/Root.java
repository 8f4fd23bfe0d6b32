package org.hyperloss.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;

/** What {@code hyperloss} answers with no command: its help and its version. */
@Command(
    name = "hyperloss",
    mixinStandardHelpOptions = true,
    versionProvider = Root.class,
    description = "The worst-case Bayes risk of probabilistic programs with hidden state.",
    footer = {"", "Each command has its own --help. A FILE may be - for standard input."},
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:answered; the claim holds; the engines agree",
      "1:the claim fails; the engines disagree; a law is broken",
      "2:bad input or usage",
      "3:undecided, or a limit was reached; what is known is still printed"
    })
final class Root implements IVersionProvider {
  @Override
  public String[] getVersion() throws IOException {
    Properties build = new Properties();
    try (InputStream in = requireNonNull(Root.class.getResourceAsStream("version.properties"))) {
      build.load(in);
    }
    return new String[] {"hyperloss " + build.getProperty("version")};
  }
}
