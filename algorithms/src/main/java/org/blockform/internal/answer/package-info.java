/** Verified forms: S, its blocks and its residual, and the check of saved ones. */
@NullMarked
package org.blockform.internal.answer;

import org.jspecify.annotations.NullMarked;
