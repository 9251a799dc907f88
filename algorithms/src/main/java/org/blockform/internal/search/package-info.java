/** A dense set in one arithmetic, and the bounded search for its forms. */
@NullMarked
package org.blockform.internal.search;

import org.jspecify.annotations.NullMarked;
