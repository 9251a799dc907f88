/** The exact backends. They are picked by name; this package only converts Apfloat's numbers. */
@NullMarked
package org.blockform.exact;

import org.jspecify.annotations.NullMarked;
