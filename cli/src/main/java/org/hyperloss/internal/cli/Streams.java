package org.hyperloss.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a command reads and writes, and whether a person is watching standard error. */
record Streams(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
  /** Output is UTF-8 whatever the locale. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  static Streams standard(InputStream in) {
    return new Streams(
        in,
        new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8),
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        System.console() != null && errorIsTerminal());
  }

  /** Java's console speaks only for standard input and output; Linux can say more. */
  private static boolean errorIsTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException unknown) {
      return true;
    }
  }
}
