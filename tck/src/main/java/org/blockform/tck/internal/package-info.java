/** Runs rules as jqwik properties; may change in any release. */
@NullMarked
package org.blockform.tck.internal;

import org.jspecify.annotations.NullMarked;
