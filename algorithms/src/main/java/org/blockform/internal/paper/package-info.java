/** The paper's Algorithms A, B and C, written once for every arithmetic. */
@NullMarked
package org.blockform.internal.paper;

import org.jspecify.annotations.NullMarked;
