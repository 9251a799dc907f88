/** The readers. Not part of the API. */
@NullMarked
package org.blockform.formats.internal.read;

import org.jspecify.annotations.NullMarked;
