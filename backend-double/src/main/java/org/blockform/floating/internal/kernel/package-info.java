/** The cubic-time kernels, and their pure Java implementation. Not public API. */
@NullMarked
package org.blockform.floating.internal.kernel;

import org.jspecify.annotations.NullMarked;
