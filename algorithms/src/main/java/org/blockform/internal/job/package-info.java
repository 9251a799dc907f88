/** Options, the choice of backend and of splitter, and advice on the tolerance. */
@NullMarked
package org.blockform.internal.job;

import org.jspecify.annotations.NullMarked;
