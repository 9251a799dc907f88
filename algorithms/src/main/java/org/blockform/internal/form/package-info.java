/** From a set of matrices to a verified block form, and from that to what users see. */
@NullMarked
package org.blockform.internal.form;

import org.jspecify.annotations.NullMarked;
