/** Complex numbers with proven error bounds. Not part of the API. */
@NullMarked
package org.blockform.exact.internal.numeric;

import org.jspecify.annotations.NullMarked;
