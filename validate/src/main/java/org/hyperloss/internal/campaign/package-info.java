/** Campaigns: the engines checked against each other on many random programs. */
@NullMarked
package org.hyperloss.internal.campaign;

import org.jspecify.annotations.NullMarked;
