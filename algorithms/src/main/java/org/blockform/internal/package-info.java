/** From a call to its verified answer; may change in any release. */
@NullMarked
package org.blockform.internal;

import org.jspecify.annotations.NullMarked;
