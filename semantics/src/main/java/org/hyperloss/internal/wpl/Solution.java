package org.hyperloss.internal.wpl;

import java.util.List;
import java.util.Map;
import org.hyperloss.internal.core.Answer;
import org.hyperloss.internal.number.Vector;

/**
 * The risk at a prior, and the vectors of the wpl at node 0 and at the other nodes that were asked
 * for. There are none if a limit came before the first result.
 *
 * <p>Where the risk is not exact, the vectors bound the wpl from above, up to rounding; with
 * bounded loops they are as close at every prior as at this one. At a later node they are right for
 * the beliefs that can arise there.
 */
public record Solution(Answer answer, Map<Integer, List<Vector>> vectors) {}
