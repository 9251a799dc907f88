/** Sparse equations BX = XA, eliminated modulo a long prime. Not part of the API. */
@NullMarked
package org.blockform.exact.internal.sparse;

import org.jspecify.annotations.NullMarked;
