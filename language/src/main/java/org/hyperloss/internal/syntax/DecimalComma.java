package org.hyperloss.internal.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Explains an error that writing 0,5 for 0.5 would cause. */
public final class DecimalComma {
  private static final Pattern DIGITS_AROUND_COMMA = Pattern.compile("([0-9]{1,20}),([0-9]{1,20})");

  private DecimalComma() {}

  /** Advice to append to a message, if the text has what looks like a decimal comma. */
  public static String advice(String text) {
    Matcher found = DIGITS_AROUND_COMMA.matcher(text);
    return found.find()
        ? "; if "
            + found.group()
            + " has a decimal comma, write "
            + found.group(1)
            + "."
            + found.group(2)
            + " with a point"
        : "";
  }
}
