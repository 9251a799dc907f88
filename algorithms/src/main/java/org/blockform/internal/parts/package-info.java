/**
 * From one large set to many small ones, and back to a sparse S.
 *
 * <p>A {@code Plan} cuts the set by its zeros, its symmetry and its diagonal matrices. The parts
 * that it cannot show to be whole go to {@code EigenParts} and {@code DenseParts}, and {@code
 * Kinds} finds the copies among all blocks. All is written once, for exact and floating numbers.
 */
@NullMarked
package org.blockform.internal.parts;

import org.jspecify.annotations.NullMarked;
