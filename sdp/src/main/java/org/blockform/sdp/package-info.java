/** Reduces semidefinite programs by their symmetry, and lifts solutions. Start at Reducer. */
@NullMarked
package org.blockform.sdp;

import org.jspecify.annotations.NullMarked;
