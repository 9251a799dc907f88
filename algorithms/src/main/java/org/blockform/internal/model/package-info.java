/** The questions that the algorithms ask of an arithmetic, and the answers that they get. */
@NullMarked
package org.blockform.internal.model;

import org.jspecify.annotations.NullMarked;
