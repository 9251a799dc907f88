/**
 * Prime fields below 2³¹: the backend {@code modular}, and the kernels of multimodular work.
 * Residues are {@code int}s in [0, p), and polynomials list them with the constant term first.
 */
@NullMarked
package org.blockform.exact.internal.modular;

import org.jspecify.annotations.NullMarked;
