/**
 * From one large sparse set to many small dense ones, and back to a sparse S.
 *
 * <p>{@code Splitting} cuts the set into {@code Part}s by its zeros and its diagonal matrices.
 * Those that it cannot show to be whole go to {@code Sectors} and {@code DenseParts}. {@code
 * Classes} finds the copies among all blocks, and {@code Check} verifies the result. Everything but
 * {@code Sectors} and {@code Probes} is written once, over {@code Scalars}.
 */
@NullMarked
package org.blockform.internal.sparse;

import org.jspecify.annotations.NullMarked;
