/** Readers of text with a fixed layout: Matrix Market, MeatAxe, Octave and JSON. */
@NullMarked
package org.blockform.formats.internal.read.exchange;

import org.jspecify.annotations.NullMarked;
