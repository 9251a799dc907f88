/** The mathematics, once for all backends: spin, commutant, split, classify, extend the field. */
@NullMarked
package org.blockform.internal.structure;

import org.jspecify.annotations.NullMarked;
