/** Writes the value function of a POMDP as a policy, in the files of pomdp-solve. */
@NullMarked
package org.hyperloss.internal.policy;

import org.jspecify.annotations.NullMarked;
