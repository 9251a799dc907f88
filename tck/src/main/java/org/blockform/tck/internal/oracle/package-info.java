/** Plain linear algebra that shares no code with any backend, to check their results. */
@NullMarked
package org.blockform.tck.internal.oracle;

import org.jspecify.annotations.NullMarked;
