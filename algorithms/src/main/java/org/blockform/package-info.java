/**
 * The finest block forms of a set of matrices, and related queries. Start at {@link
 * org.blockform.Blockform}. The result interfaces are implemented by this library only, and may
 * gain methods.
 */
@NullMarked
package org.blockform;

import org.jspecify.annotations.NullMarked;
