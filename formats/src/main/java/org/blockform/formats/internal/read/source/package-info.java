/** What all readers share: the file, its lines, the bounds on its size, and the matrices found. */
@NullMarked
package org.blockform.formats.internal.read.source;

import org.jspecify.annotations.NullMarked;
