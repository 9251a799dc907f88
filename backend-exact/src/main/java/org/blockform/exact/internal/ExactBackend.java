package org.blockform.exact.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.blockform.core.BlockformException;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.EntryValues;
import org.blockform.exact.internal.field.Algebraic;
import org.blockform.exact.internal.field.Fields;
import org.blockform.exact.internal.field.NumberField;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;

/** Rationals and algebraic numbers, without rounding. */
public final class ExactBackend implements Backend {
  private static final int PREFERENCE = 30;
  private static final int SMALL_DIMENSION = 32;
  private static final int SMALL_ENTRY_COUNT = 1 << 15;
  private static final int SMALL_DEGREE = 8;

  /** For {@link java.util.ServiceLoader}. */
  public ExactBackend() {}

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public String description() {
    return "rationals and algebraic numbers, without rounding";
  }

  @Override
  public int preference(MatrixSet input) {
    int size = input.dimension();
    if (size > SMALL_DIMENSION
        || (long) size * size * input.count() > SMALL_ENTRY_COUNT
        || input.modulus().isPresent()
        || input.matrices().stream().anyMatch(Matrix::hasDecimals)) {
      return 0;
    }
    try {
      baseField(input, new AlgebraicNumbers(new Fields(SMALL_DEGREE).rationals()));
      return PREFERENCE;
    } catch (BlockformException notASmallNumberField) {
      return 0;
    }
  }

  @Override
  public Arithmetic open(MatrixSet input) {
    if (input.modulus().isPresent()) {
      throw new InvalidInputException(
          "the backend exact does not work modulo "
              + input.modulus().getAsLong()
              + "; use --backend modular");
    }
    return new ExactArithmetic(
        baseField(input, new AlgebraicNumbers(new Fields(Fields.MAX_DEGREE).rationals())));
  }

  /** The field of the entries and their conjugates. */
  private static NumberField baseField(MatrixSet input, AlgebraicNumbers rationals) {
    Set<Algebraic> irrational = new LinkedHashSet<>();
    for (int k = 0; k < input.count(); k++) {
      Matrix matrix = input.matrices().get(k);
      try {
        matrix.forEachNonZero(
            (row, column) -> {
              Algebraic entry =
                  EntryValues.evaluate(matrix.get(row, column), rationals, row, column);
              if (!entry.isRational()) {
                irrational.add(entry);
              }
            });
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            "matrix " + input.names().get(k) + ": " + e.getMessage(), e);
      }
    }
    NumberField field = rationals.matrix(1, irrational.size(), List.copyOf(irrational)).field();
    return field.join(field.conjugate());
  }
}
