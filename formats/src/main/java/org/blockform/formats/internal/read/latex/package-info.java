/** The reader of LaTeX's matrix environments. */
@NullMarked
package org.blockform.formats.internal.read.latex;

import org.jspecify.annotations.NullMarked;
