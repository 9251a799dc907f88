/** Shared by Blockform's own modules; may change in any release. */
@NullMarked
package org.blockform.core.internal;

import org.jspecify.annotations.NullMarked;
