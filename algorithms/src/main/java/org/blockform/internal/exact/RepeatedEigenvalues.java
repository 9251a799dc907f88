package org.blockform.internal.exact;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.internal.MatrixPolynomial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;
import org.blockform.spi.PrimaryPart;

/**
 * The repeated eigenvalues of one rational matrix that has many irrational ones. Images modulo
 * primes show them, so the long characteristic polynomial is never computed.
 */
public final class RepeatedEigenvalues {
  private final FieldMatrix matrix;
  private final ModularImages images;
  private final FieldMatrix image;
  private final List<PrimaryPart> parts;

  private RepeatedEigenvalues(FieldMatrix matrix, ModularImages images) {
    this.matrix = matrix;
    this.images = images;
    image = images.reduce(List.of(matrix), 0).get(0);
    parts = Primary.parts(image);
  }

  /** Empty unless the action is one matrix whose exact eigenspaces would be long. */
  public static Optional<RepeatedEigenvalues> of(Action action) {
    if (action.acting().size() > 1 || !Routes.LONG_SPECTRUM.isPassedBy(action.dimension())) {
      return Optional.empty();
    }
    return action
        .arithmetic()
        .modularImages()
        .map(images -> new RepeatedEigenvalues(action.acting().get(0), images))
        .filter(found -> Routes.LONG_SPECTRUM.isPassedBy(found.irrational()));
  }

  /**
   * A polynomial in the matrix whose kernel is the sum of their generalized eigenspaces, and whose
   * image is that of the others; empty if there are none.
   *
   * @param defective whether only those count that have a Jordan block
   */
  public Optional<FieldMatrix> annihilator(boolean defective) {
    FieldMatrix first = polynomial(image, parts, defective);
    if (first.rows() == 1) {
      return Optional.empty();
    }
    FieldMatrix lifted =
        images
            .lift(
                List.of(matrix),
                Lifting.remembering(
                    List.of(image),
                    first,
                    other -> polynomial(other.get(0), Primary.parts(other.get(0)), defective)),
                candidate -> true)
            .orElseThrow(() -> new FailedAttempt("the repeated eigenvalues could not be lifted"));
    return lifted.rows() == 1
        ? Optional.empty()
        : Optional.of(MatrixPolynomial.evaluate(lifted, matrix));
  }

  /** How many different ones lie outside the prime field. */
  private int irrational() {
    return parts.stream().filter(part -> part.degree() > 1).mapToInt(PrimaryPart::degree).sum();
  }

  /** As a column, constant term first. */
  private static FieldMatrix polynomial(FieldMatrix x, List<PrimaryPart> parts, boolean defective) {
    FieldMatrix product = x.arithmetic().identity(1);
    for (PrimaryPart part : parts) {
      int exponent = part.multiplicity() == 1 ? 0 : exponent(x, part);
      for (int k = 0; k < exponent && (exponent > 1 || !defective); k++) {
        product = times(product, part.factor());
      }
    }
    return product;
  }

  /** At least the length of the longest Jordan chain, and less than twice that. */
  private static int exponent(FieldMatrix x, PrimaryPart part) {
    int exponent = 1;
    for (FieldMatrix power = MatrixPolynomial.evaluate(part.factor(), x);
        power.kernel(0).columns() < part.degree() * part.multiplicity();
        power = power.times(power)) {
      exponent *= 2;
    }
    return exponent;
  }

  private static FieldMatrix times(FieldMatrix f, FieldMatrix g) {
    int height = f.rows() + g.rows() - 1;
    return Matrices.beside(
            IntStream.range(0, g.rows()).mapToObj(k -> Matrices.padded(f, k, height)).toList())
        .times(g);
  }
}
