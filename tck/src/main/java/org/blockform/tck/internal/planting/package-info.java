/** Random sets whose block structure is known for certain. */
@NullMarked
package org.blockform.tck.internal.planting;

import org.jspecify.annotations.NullMarked;
