/** The rules that every backend must keep. Subclass {@link org.blockform.tck.BackendTck}. */
@NullMarked
package org.blockform.tck;

import org.jspecify.annotations.NullMarked;
