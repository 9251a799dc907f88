package org.blockform.internal.search;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.core.NonZeros;
import org.blockform.core.Value;
import org.blockform.core.internal.Fraction;
import org.blockform.internal.linear.GramSchmidt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;

/**
 * Shortens the exact bases of many copies, whose entries grow as one is split off after another.
 * Any combination of copies is a copy, so a reduced basis of their span will do.
 */
final class ShortCopies {
  private static final int MANY = 4;

  /** Entries with more bits would overflow in a user's floating products. */
  private static final int MAX_EXPONENT = 256;

  private ShortCopies() {}

  static List<FieldMatrix> of(Summand summand, Form form) {
    List<FieldMatrix> copies = shortened(summand, form);
    return form == Form.INVERTIBLE && summand.action().arithmetic().embedding().isPresent()
        ? copies.stream().map(ShortCopies::withinRange).toList()
        : copies;
  }

  /** Any multiple of a copy is a copy; a huge one is divided by a power of two. */
  private static FieldMatrix withinRange(FieldMatrix copy) {
    NonZeros entries = copy.toMatrix().nonZeros();
    int exponent =
        IntStream.range(0, entries.count())
            .map(e -> Fraction.of(entries.value(e)).map(Fraction::exponent).orElse(0))
            .max()
            .orElse(0);
    if (exponent <= MAX_EXPONENT) {
      return copy;
    }
    Value factor = Value.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(exponent));
    return copy.scaledBy(Matrices.scalar(copy.arithmetic(), factor));
  }

  private static List<FieldMatrix> shortened(Summand summand, Form form) {
    List<FieldMatrix> copies = summand.copies();
    // Copies that are orthogonal as vectors are so as subspaces only if just scalars commute.
    boolean orthogonal = form != Form.INVERTIBLE;
    if (copies.size() < MANY
        || summand.action().arithmetic().embedding().isEmpty()
        || (orthogonal && !summand.certificate().isAbsolute())) {
      return copies;
    }
    FieldMatrix given = Matrices.beside(copies.stream().map(Matrices::vec).toList());
    FieldMatrix reduced = given.reducedBasis();
    if (length(reduced) >= length(given)) {
      return copies;
    }
    FieldMatrix shortest = orthogonal ? orthogonalised(reduced) : reduced;
    return length(shortest) < length(given)
        ? Matrices.unvec(shortest, copies.get(0).rows(), summand.dimension())
        : copies;
  }

  private static FieldMatrix orthogonalised(FieldMatrix vectors) {
    return Matrices.beside(
        new GramSchmidt(vectors.adjointTimes(vectors), true)
            .orthogonal(vectors.arithmetic().identity(vectors.columns())).stream()
                .map(weights -> Spans.primitive(vectors.times(weights)))
                .toList());
  }

  private static int length(FieldMatrix matrix) {
    return matrix.toMatrix().toString().length();
  }
}
