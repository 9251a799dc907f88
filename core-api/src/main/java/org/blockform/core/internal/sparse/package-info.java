/** Compressed columns and their products, over the sparse kernels of any backend. */
@NullMarked
package org.blockform.core.internal.sparse;

import org.jspecify.annotations.NullMarked;
