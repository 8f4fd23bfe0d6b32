package org.hyperloss;

import java.util.List;
import org.hyperloss.internal.campaign.Failure;
import org.hyperloss.internal.campaign.Plan;
import org.hyperloss.internal.campaign.Summary;
import org.hyperloss.internal.generate.Recipe;
import org.hyperloss.internal.job.Job;

/** What checking the engines against each other on random programs came to. */
public final class Campaign {
  private final Summary summary;

  private Campaign(Summary summary) {
    this.summary = summary;
  }

  static Campaign run(long programs, long seed, Job job) {
    Summary start = Summary.before(Plan.of(seed, programs, Recipe.of(Recipe.DEFAULT_SIZE)));
    return new Campaign(
        org.hyperloss.internal.campaign.Campaign.create().run(start, job, progress -> {}));
  }

  /** Whether every program was examined, rather than the campaign being stopped. */
  public boolean isComplete() {
    return summary.isComplete();
  }

  /** Whether nothing was found wrong. */
  public boolean enginesAgree() {
    return summary.agrees();
  }

  /** The number examined. */
  public long programs() {
    return summary.tally().programs();
  }

  public long disagreements() {
    return summary.tally().disagreements();
  }

  /** The programs that a budget of work left undecided. */
  public long unfinished() {
    return summary.tally().unfinished();
  }

  /** A hash of all exact risks: within one release, the same for one seed on any machine. */
  public String digest() {
    return summary.tally().digestText();
  }

  /** The first few disagreements, shrunk, each as the text of a {@code .kuifje} file. */
  public List<String> counterexamples() {
    return summary.failures().stream().map(Failure::source).toList();
  }

  @Override
  public String toString() {
    return programs()
        + " programs, "
        + disagreements()
        + " disagreements, "
        + unfinished()
        + " unfinished, digest "
        + digest();
  }
}
