/** Numbers and matrices on primitive arrays. Not public API. */
@NullMarked
package org.blockform.floating.internal.dense;

import org.jspecify.annotations.NullMarked;
