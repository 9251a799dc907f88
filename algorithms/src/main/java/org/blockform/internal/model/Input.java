package org.blockform.internal.model;

import com.google.common.base.Suppliers;
import java.util.Objects;
import java.util.function.Supplier;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.jspecify.annotations.Nullable;

/** One input matrix. */
public class Input {
  final Matrix entries;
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

  /**
   * The rows of a prepared matrix that are not zero.
   *
   * @param support which they are; null for all
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Rows(FieldMatrix entries, int @Nullable [] support) {}

  public final Matrix entries() {
    return entries;
  }

  public Rows rows() {
    return new Rows(prepared(), null);
  }

  /**
   * The norm to which residuals of the prepared matrix are relative; 0 if it constrains nothing.
   */
  public double preparedSpread() {
    return 1;
  }

  /** A power of two that brings the matrix into the middle of the floating range. */
  public double unit() {
    return 1;
  }

  /** The matrix times its {@link #unit}. */
  public FieldMatrix moderate() {
    return prepared();
  }

  /** The norm of that, less its mean eigenvalue; 0 in exact arithmetic. */
  public double moderateSpread() {
    return 0;
  }

  /** One rounding unit of its norm. */
  public double moderateRounding() {
    return 0;
  }

  /** A diagonal block of the {@link #moderate} matrix, from that of the prepared one. */
  public FieldMatrix unprepared(FieldMatrix block) {
    return block;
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
