/** Checks of whole answers, in the suite's own arithmetic. */
@NullMarked
package org.blockform.tck.internal.checks;

import org.jspecify.annotations.NullMarked;
