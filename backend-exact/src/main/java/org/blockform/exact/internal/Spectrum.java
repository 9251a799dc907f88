package org.blockform.exact.internal;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.blockform.core.internal.ExactPrimaryParts;
import org.blockform.exact.internal.field.Algebraic;
import org.blockform.exact.internal.field.Annihilator;
import org.blockform.exact.internal.field.Columns;
import org.blockform.exact.internal.field.Extensions;
import org.blockform.exact.internal.field.Factors;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;

/** The primary parts of one matrix: over its own field first, and split further from there. */
final class Spectrum {
  private final ExactArithmetic arithmetic;
  private final NumberMatrix matrix;
  private final List<PrimaryPart> own = new ArrayList<>();

  Spectrum(ExactArithmetic arithmetic, NumberMatrix matrix) {
    this.arithmetic = arithmetic;
    this.matrix = matrix;
    Annihilator annihilator = Annihilator.of(matrix);
    ExactPrimaryParts parts = new ExactPrimaryParts(arithmetic.wrap(matrix));
    for (Factors.Factor factor : annihilator.factors()) {
      own.add(
          parts.part(
              arithmetic.wrap(factor.polynomial()),
              factor.multiplicity(),
              () -> arithmetic.wrap(annihilator.cofactor(factor))));
    }
  }

  /** A field is extended only when the iteration reaches it. */
  Iterable<PrimaryPart> parts(Reach reach) {
    return switch (reach) {
      case OWN_FIELD -> split(List::of);
      case COMPLEX -> split(factor -> linear(Extensions.roots(factor)));
      case REAL ->
          Iterables.concat(
              realEigenvalues(), split(factor -> RealFactors.quadratics(arithmetic, factor)));
    };
  }

  Iterable<PrimaryPart> realEigenvalues() {
    return split(factor -> linear(RealFactors.roots(factor)));
  }

  /** Whether no eigenvalue is repeated. */
  boolean isSimple() {
    return own.stream().allMatch(part -> part.multiplicity() == 1);
  }

  private static List<NumberMatrix> linear(List<Algebraic> roots) {
    return roots.stream().map(root -> Columns.monic(root.field(), root.negate())).toList();
  }

  private Iterable<PrimaryPart> split(Function<NumberMatrix, List<NumberMatrix>> divisors) {
    List<Iterable<PrimaryPart>> groups = new ArrayList<>();
    for (PrimaryPart whole : own) {
      Supplier<List<PrimaryPart>> group =
          Suppliers.memoize(
              () ->
                  SplitPart.all(
                      arithmetic,
                      matrix,
                      whole,
                      divisors.apply(ExactMatrix.unwrap(whole.factor()))));
      groups.add(() -> group.get().iterator());
    }
    return Iterables.concat(groups);
  }
}
