/** A Blockform backend for matrices that depend on a parameter t, and an algorithm on the SPI. */
@NullMarked
package org.example.parametric;

import org.jspecify.annotations.NullMarked;
