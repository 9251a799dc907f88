package org.blockform.internal.model;

import com.google.common.base.Suppliers;
import java.util.Objects;
import java.util.function.Supplier;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/** One input matrix. */
public class Input {
  public final Matrix entries;
  final Arithmetic arithmetic;
  private final String name;
  private final Supplier<FieldMatrix> converted = Suppliers.memoize(this::original);

  Input(Matrix entries, String name, Arithmetic arithmetic) {
    this.entries = entries;
    this.name = name;
    this.arithmetic = arithmetic;
  }

  /** An exact matrix, whose entries are checked at once. */
  public static Input exact(Matrix entries, String name, Arithmetic arithmetic) {
    Input input = new Input(entries, name, arithmetic);
    Objects.requireNonNull(input.prepared());
    return input;
  }

  public final String name() {
    return name;
  }

  /** The matrix as given. */
  public final FieldMatrix original() {
    return convert(entries);
  }

  /** The matrix as the algorithms see it. */
  public FieldMatrix prepared() {
    return converted.get();
  }

  final FieldMatrix convert(Matrix matrix) {
    try {
      return arithmetic.matrix(matrix);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("matrix " + name + ": " + e.getMessage(), e);
    }
  }
}
