/** Readers of semidefinite programs and their solutions. */
@NullMarked
package org.blockform.formats.internal.read.program;

import org.jspecify.annotations.NullMarked;
