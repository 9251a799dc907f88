/** The command line. Its interface is the commands and their output; no class here is public. */
@NullMarked
package org.blockform.cli;

import org.jspecify.annotations.NullMarked;
