/** Readers of NumPy's and MATLAB's binary files. */
@NullMarked
package org.blockform.formats.internal.read.binary;

import org.jspecify.annotations.NullMarked;
