/** The SPI in double precision, over exchangeable kernels. Not public API. */
@NullMarked
package org.blockform.floating.internal;

import org.jspecify.annotations.NullMarked;
