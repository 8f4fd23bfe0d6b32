/** Tries the claims of Chen, McIver and Morgan on random instances. */
@NullMarked
package org.hyperloss.internal.laws;

import org.jspecify.annotations.NullMarked;
