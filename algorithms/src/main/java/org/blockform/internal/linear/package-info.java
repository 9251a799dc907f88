/** Linear algebra on any backend: actions of a set on a space, and their subspaces. */
@NullMarked
package org.blockform.internal.linear;

import org.jspecify.annotations.NullMarked;
