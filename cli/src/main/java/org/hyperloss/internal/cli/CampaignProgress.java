package org.hyperloss.internal.cli;

import java.util.StringJoiner;
import org.hyperloss.internal.campaign.Summary;
import org.hyperloss.internal.text.Numbers;

/** A campaign's progress bar. One thread updates it while another reads it. */
final class CampaignProgress {
  private static final int CELLS = 20;

  private final long started = System.nanoTime();
  private final long resumedAt;
  private volatile Summary latest;

  CampaignProgress(Summary start) {
    resumedAt = start.tally().programs();
    latest = start;
  }

  void update(Summary summary) {
    latest = summary;
  }

  String text() {
    Summary summary = latest;
    long done = summary.tally().programs();
    long all = Math.max(1, summary.plan().cases());
    int filled = (int) (CELLS * ((double) done / all));
    String bar = "[" + "#".repeat(filled) + "-".repeat(CELLS - filled) + "] ";
    StringJoiner parts = new StringJoiner(", ", bar, "");
    parts.add(Numbers.count(done) + " of " + Numbers.count(all));
    parts.add(Numbers.count(summary.tally().disagreements()) + " disagree");
    if (done > resumedAt) {
      double each = (System.nanoTime() - started) / 1e9 / (done - resumedAt);
      parts.add(Numbers.count((long) Math.ceil(each * (all - done))) + " s left");
    }
    return parts.toString();
  }
}
