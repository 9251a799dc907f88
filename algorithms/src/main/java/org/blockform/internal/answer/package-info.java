/** What users get. */
@NullMarked
package org.blockform.internal.answer;

import org.jspecify.annotations.NullMarked;
