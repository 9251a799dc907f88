/** The only maker of a verified form. It knows nothing of how a form was found. */
@NullMarked
package org.blockform.internal.check;

import org.jspecify.annotations.NullMarked;
