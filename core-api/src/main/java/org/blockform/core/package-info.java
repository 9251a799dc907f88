/** Numbers, matrices and sets of matrices as users give and receive them, on any backend. */
@NullMarked
package org.blockform.core;

import org.jspecify.annotations.NullMarked;
