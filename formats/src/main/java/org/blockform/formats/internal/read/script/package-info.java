/** The reader of scripts and printouts in the languages of mathematical programs. */
@NullMarked
package org.blockform.formats.internal.read.script;

import org.jspecify.annotations.NullMarked;
