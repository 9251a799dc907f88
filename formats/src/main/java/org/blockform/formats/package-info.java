/** Reads matrices from users' files, and saves results. */
@NullMarked
package org.blockform.formats;

import org.jspecify.annotations.NullMarked;
