/** A verified form as matrices of values: unit columns, square roots and decimals. */
@NullMarked
package org.blockform.internal.presentation;

import org.jspecify.annotations.NullMarked;
