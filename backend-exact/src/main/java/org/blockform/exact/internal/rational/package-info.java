/** Integer and rational matrices and polynomials. Not part of the API. */
@NullMarked
package org.blockform.exact.internal.rational;

import org.jspecify.annotations.NullMarked;
