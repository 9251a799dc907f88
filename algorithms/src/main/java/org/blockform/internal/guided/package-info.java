/** Finds the structure of a set of short numbers exactly, and rounds only S. */
@NullMarked
package org.blockform.internal.guided;

import org.jspecify.annotations.NullMarked;
