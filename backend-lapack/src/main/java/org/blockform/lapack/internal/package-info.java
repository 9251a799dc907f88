/** The floating-point kernels on OpenBLAS. Not public API. */
@NullMarked
package org.blockform.lapack.internal;

import org.jspecify.annotations.NullMarked;
