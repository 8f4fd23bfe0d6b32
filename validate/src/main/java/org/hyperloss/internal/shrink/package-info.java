/** Makes a file that shows a fault as small as it can while it still does. */
@NullMarked
package org.hyperloss.internal.shrink;

import org.jspecify.annotations.NullMarked;
