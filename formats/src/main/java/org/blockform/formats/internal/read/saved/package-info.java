/** The reader of saved results. */
@NullMarked
package org.blockform.formats.internal.read.saved;

import org.jspecify.annotations.NullMarked;
