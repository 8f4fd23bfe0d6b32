package org.hyperloss.internal.cli;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.hyperloss.internal.job.Monitor;
import org.hyperloss.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that says how long work is going. In a pipe it writes nothing. */
final class ProgressLine {
  private static final long FIRST_MILLIS = 700;
  private static final long EVERY_MILLIS = 200;
  private static final int WIDTH = 79;
  private static final String ERASE = "\r\u001B[K";

  private final Streams streams;
  private @Nullable Timer timer;
  private Supplier<String> text = () -> "";
  private boolean drawn;

  ProgressLine(Streams streams) {
    this.streams = streams;
  }

  /** Keeps showing this, which another thread asks for, until something is printed. */
  synchronized void show(Supplier<String> current) {
    text = current;
    if (streams.interactive() && timer == null) {
      timer = new Timer("progress", true);
      TimerTask redraw =
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          };
      timer.schedule(redraw, FIRST_MILLIS, EVERY_MILLIS);
    }
  }

  /** Keeps showing the latest bounds and the counts that a monitor has. */
  void show(String activity, Monitor monitor) {
    show(
        () -> {
          StringJoiner parts = new StringJoiner(", ", activity + ": ", "").setEmptyValue(activity);
          Optional.ofNullable(Iterables.getLast(monitor.history(), null))
              .ifPresent(last -> parts.add(Numbers.interval(last.lower(), last.upper())));
          monitor
              .counts()
              .forEach((counter, count) -> parts.add(Numbers.count(count) + " " + counter.label()));
          return parts.toString();
        });
  }

  private synchronized void draw() {
    if (timer != null) {
      streams.err().print(ERASE + Ascii.truncate(text.get(), WIDTH, "…"));
      streams.err().flush();
      drawn = true;
    }
  }

  synchronized void clear() {
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
    if (drawn) {
      streams.err().print(ERASE);
      streams.err().flush();
      drawn = false;
    }
  }
}
