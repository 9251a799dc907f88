/** The primary decomposition, from a clustered Schur form. Not public API. */
@NullMarked
package org.blockform.floating.internal.spectral;

import org.jspecify.annotations.NullMarked;
