package org.hyperloss.internal.program;

/**
 * A variable and where its bits start in a state. A datatype's own variables are named {@code
 * Datatype.name}, and the remembered start of an input {@code old(name)}.
 */
public record Variable(String name, Domain domain, int offset) {
  public static String oldName(String input) {
    return "old(" + input + ")";
  }

  public boolean isOld() {
    return name.startsWith("old(");
  }

  public Value read(long[] state) {
    return domain.read(state, offset);
  }

  /** A variable that does not exist has zero bits, so that equal states are equal arrays. */
  public void clear(long[] state) {
    Bits.clear(state, offset, domain.bits());
  }
}
