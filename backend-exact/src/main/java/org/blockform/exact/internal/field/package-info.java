/** Number fields inside the complex numbers, and matrices over them. Not part of the API. */
@NullMarked
package org.blockform.exact.internal.field;

import org.jspecify.annotations.NullMarked;
