package org.hyperloss.internal.cli;

import java.io.FilterInputStream;
import java.io.IOException;

/** Standard input, which can say whether it is being waited on. Cancelling cannot end that wait. */
final class StandardInput extends FilterInputStream {
  private volatile boolean awaited;

  StandardInput() {
    super(System.in);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    awaited = true;
    try {
      return super.read(buffer, offset, length);
    } finally {
      awaited = false;
    }
  }

  boolean isAwaited() {
    return awaited;
  }
}
