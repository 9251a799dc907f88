package org.blockform.exact.internal;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.blockform.exact.internal.field.Columns;
import org.blockform.exact.internal.field.Echelon;
import org.blockform.exact.internal.field.Krylov;
import org.blockform.exact.internal.field.NumberField;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.exact.internal.rational.Indices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Span;

/**
 * The part of a divisor h of an irreducible factor g: (g/h)(X) maps the part of g onto it. Divisors
 * that differ only in their embedding share all coordinates, which are computed once.
 */
final class SplitPart implements PrimaryPart {
  /** Up to this degree it is cheap to try whether dividing by an entry shortens a vector. */
  private static final int SMALL_DEGREE = 8;

  private final ExactArithmetic arithmetic;
  private final NumberMatrix divisor;
  private final Shared shared;

  private SplitPart(ExactArithmetic arithmetic, NumberMatrix divisor, Shared shared) {
    this.arithmetic = arithmetic;
    this.divisor = divisor;
    this.shared = shared;
  }

  static List<PrimaryPart> all(
      ExactArithmetic arithmetic,
      NumberMatrix matrix,
      PrimaryPart whole,
      List<NumberMatrix> divisors) {
    Map<List<Object>, Shared> computed = new HashMap<>();
    List<PrimaryPart> parts = new ArrayList<>();
    for (NumberMatrix divisor : divisors) {
      NumberField field = divisor.field();
      List<Object> key =
          List.of(
              field.modulus(),
              divisor.layers(),
              matrix.field().generator().over(field).coordinates());
      Shared shared =
          computed.computeIfAbsent(key, unused -> new Shared(arithmetic, matrix, whole, divisor));
      parts.add(new SplitPart(arithmetic, divisor, shared));
    }
    return List.copyOf(parts);
  }

  @Override
  public FieldMatrix factor() {
    return arithmetic.wrap(divisor);
  }

  @Override
  public int multiplicity() {
    return shared.whole.multiplicity();
  }

  @Override
  public Span space() {
    Span span = shared.space.get();
    return new Span(
        embedded(ExactMatrix.unwrap(span.basis())),
        embedded(ExactMatrix.unwrap(span.coordinates())));
  }

  @Override
  public FieldMatrix vector() {
    return embedded(shared.vector.get());
  }

  @Override
  public FieldMatrix transposedVector() {
    return embedded(shared.transposedVector.get());
  }

  private FieldMatrix embedded(NumberMatrix coordinates) {
    return arithmetic.wrap(coordinates.relabelled(divisor.field()));
  }

  /** The results for the first of the divisors with the same coordinates. */
  private static final class Shared {
    private final PrimaryPart whole;
    private final Supplier<NumberMatrix> vector;
    private final Supplier<NumberMatrix> transposedVector;
    private final Supplier<Span> space;

    Shared(
        ExactArithmetic arithmetic, NumberMatrix matrix, PrimaryPart whole, NumberMatrix divisor) {
      this.whole = whole;
      Supplier<NumberMatrix> cofactor =
          Suppliers.memoize(() -> Columns.quotient(ExactMatrix.unwrap(whole.factor()), divisor));
      vector = Suppliers.memoize(() -> project(cofactor.get(), matrix, whole.vector()));
      transposedVector =
          Suppliers.memoize(
              () -> project(cofactor.get(), matrix.transpose(), whole.transposedVector()));
      int degree = Columns.degree(divisor);
      space =
          Suppliers.memoize(
              () -> {
                if (degree == whole.degree()) {
                  return whole.space();
                }
                NumberMatrix spanning =
                    whole.multiplicity() == 1
                        ? Krylov.sequence(matrix, vector.get(), degree)
                        : generalised(cofactor.get(), matrix, whole, degree * whole.multiplicity());
                return arithmetic.wrap(spanning).span(0);
              });
    }
  }

  private static NumberMatrix project(
      NumberMatrix cofactor, NumberMatrix matrix, FieldMatrix start) {
    NumberMatrix vector = Krylov.apply(cofactor, matrix, ExactMatrix.unwrap(start)).primitive();
    NumberField field = vector.field();
    if (vector.isRational() || (field.degree() > SMALL_DEGREE && field.cyclotomicOrder() == 0)) {
      return vector;
    }
    int first = 0;
    while (vector.get(first, 0).isZero()) {
      first++;
    }
    NumberMatrix scaled = vector.scaledBy(vector.get(first, 0).inverse().toMatrix()).primitive();
    return scaled.layers().numerators().bits() <= vector.layers().numerators().bits() + 1
        ? scaled
        : vector;
  }

  /** Applies the cofactor until the other divisors' parts are gone, to few columns at first. */
  private static NumberMatrix generalised(
      NumberMatrix cofactor, NumberMatrix matrix, PrimaryPart whole, int dimension) {
    NumberMatrix basis = ExactMatrix.unwrap(whole.space().basis());
    NumberMatrix restricted =
        ExactMatrix.unwrap(whole.space().coordinates()).times(matrix).times(basis);
    NumberMatrix factor = ExactMatrix.unwrap(whole.factor());
    int size = basis.columns();
    for (int count = dimension; ; count = Math.min(size, 2 * count)) {
      // Evenly spread, since neighbours often lie in one cyclic subspace.
      NumberMatrix start =
          NumberMatrix.identity(matrix.field(), size)
              .select(Indices.range(0, size), Indices.steps(count, size / count));
      NumberMatrix image = start;
      for (NumberMatrix rest = start;
          !rest.isZero();
          rest = Krylov.apply(factor, restricted, rest)) {
        image = Krylov.apply(cofactor, restricted, image);
      }
      if (count == size || Echelon.rankAtLeast(image) == dimension) {
        return basis.times(image);
      }
    }
  }
}
