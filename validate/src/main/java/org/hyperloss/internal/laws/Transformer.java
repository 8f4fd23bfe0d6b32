package org.hyperloss.internal.laws;

import org.hyperloss.internal.core.Core;
import org.hyperloss.internal.job.Job;
import org.hyperloss.internal.wpl.LossFunction;
import org.hyperloss.internal.wpl.Wpl;

/** The loss transformer whose laws are on trial, for cores whose loops are bounded. */
interface Transformer {
  Transformer WPL = Wpl::of;

  LossFunction apply(Core core, LossFunction post, boolean visible, Job job);
}
