/** Invariant subspaces, the commutant and equivalence, read off the block forms. */
@NullMarked
package org.blockform.internal.query;

import org.jspecify.annotations.NullMarked;
