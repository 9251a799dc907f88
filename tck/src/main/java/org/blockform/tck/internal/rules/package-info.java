/** The numbered rules, a chapter to a class or two. */
@NullMarked
package org.blockform.tck.internal.rules;

import org.jspecify.annotations.NullMarked;
