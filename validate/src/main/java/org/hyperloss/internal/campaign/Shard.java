package org.hyperloss.internal.campaign;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperloss.internal.source.BadInput;

/** Part {@code number}, from 1, of {@code count}. Cases are dealt out to the shards in turn. */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("([0-9]{1,9})/([0-9]{1,9})");

  public Shard {
    if (number < 1 || number > count) {
      throw new BadInput(
          "there is no shard " + number + "/" + count + ": in k/n, k runs from 1 to n");
    }
  }

  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new BadInput("a shard is written k/n, such as 2/4, but this is '" + text + "'");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
