/**
 * What only floating point needs: residuals, polishing, and condensation by eigenvalue clusters.
 */
@NullMarked
package org.blockform.internal.numeric;

import org.jspecify.annotations.NullMarked;
