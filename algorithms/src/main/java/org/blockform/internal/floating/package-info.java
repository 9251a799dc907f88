/** Answers at a tolerance: structure is proposed, then polished, then measured. */
@NullMarked
package org.blockform.internal.floating;

import org.jspecify.annotations.NullMarked;
