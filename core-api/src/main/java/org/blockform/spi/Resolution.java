package org.blockform.spi;

/**
 * When floating-point eigenvalues count as distinct; exact backends ignore it. With P the spectral
 * projector, a group of eigenvalues stands apart if ‖P‖ ≤ {@code maxCondition} and its distance
 * from the others exceeds {@code noise}·‖P‖. So the scattered eigenvalues of a Jordan block stay
 * together.
 *
 * @param noise the absolute error of the matrix, in the 2-norm
 * @param maxCondition the largest norm that a spectral projector may have
 */
public record Resolution(double noise, double maxCondition) {}
