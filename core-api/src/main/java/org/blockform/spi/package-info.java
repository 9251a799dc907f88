/** What a backend implements, and what generic algorithms are written on. */
@NullMarked
package org.blockform.spi;

import org.jspecify.annotations.NullMarked;
