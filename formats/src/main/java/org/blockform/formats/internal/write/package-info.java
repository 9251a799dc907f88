/** The writers. Not part of the API. */
@NullMarked
package org.blockform.formats.internal.write;

import org.jspecify.annotations.NullMarked;
