/** Finite Markov decision processes with costs, solved exactly or between bounds. */
@NullMarked
package org.hyperloss.internal.mdp;

import org.jspecify.annotations.NullMarked;
