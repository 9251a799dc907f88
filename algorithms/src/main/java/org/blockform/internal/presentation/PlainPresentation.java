package org.blockform.internal.presentation;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.check.Allowance;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.Basis;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Inputs;
import org.blockform.spi.FieldMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A form whose S is given as it was checked: a floating one, or a sparse exact one. In floating
 * point, the first copy of each class has orthonormal columns.
 */
final class PlainPresentation implements Presentation {
  /** A sparse entry is left out up to this many rounding units of its matrix. */
  private static final int DUST = 8;

  private final Verified form;
  private final Frame frame;
  private final Inputs inputs;
  private final By by;
  private final Decimals decimals;
  private final int[] starts;
  private final Supplier<Basis> held = Suppliers.memoize(this::checkedBasis);
  private final Supplier<FieldMatrix> product = Suppliers.memoize(() -> held.get().product());
  private final Supplier<List<Matrix>> factors =
      Suppliers.memoize(() -> held.get().factors().stream().map(this::shown).toList());
  private final Supplier<Matrix> basis = Suppliers.memoize(this::multiplyOut);
  private final Supplier<Double> condition = Suppliers.memoize(this::findCondition);

  /** For each column of a dense S that is a unit vector, its row; otherwise −1. */
  private final Supplier<int[]> unitRows = Suppliers.memoize(() -> Tables.unitRows(basis()));

  PlainPresentation(Verified form, By by, Decimals decimals) throws Refuted {
    this.form = form;
    this.by = by;
    this.decimals = decimals;
    frame = form.frame();
    inputs = form.inputs();
    starts = Matrices.starts(frame.sizes());
    if (inputs.isExact() && by == By.UNITARY && frame.form() != Form.UNITARY) {
      form.requireUnitary(Allowance.EXACT);
    }
  }

  @Override
  public Matrix basis() {
    return basis.get();
  }

  @Override
  public List<Matrix> factors() {
    return factors.get();
  }

  @Override
  public Basis held() {
    return held.get();
  }

  @Override
  public Matrix columns(int block) {
    return shown(heldColumns(block));
  }

  @Override
  public List<Matrix> blocks(int k) {
    Supplier<FieldMatrix> matrix = Suppliers.memoize(inputs.all().get(k)::moderate);
    Matrix[] blocks = new Matrix[frame.blocks().size()];
    for (List<Integer> members : frame.classes()) {
      Matrix first = block(k, members.get(0), matrix);
      for (int j : members) {
        blocks[j] = j == members.get(0) || frame.isIdenticalCopy(j) ? first : block(k, j, matrix);
      }
    }
    return List.of(blocks);
  }

  @Override
  public Matrix transformed(int k) {
    if (frame.form() != Form.TRIANGULAR || frame.blocks().size() == 1) {
      return Tables.blockDiagonal(blocks(k));
    }
    Input input = inputs.all().get(k);
    int[] rows = selectedRows(0, inputs.dimension());
    if (rows != null) {
      return Tables.blockUpper(Tables.floating(Tables.select(input.entries(), rows, rows)), starts);
    }
    FieldMatrix s = product.get();
    FieldMatrix images = input.moderate().times(s);
    FieldMatrix whole = inputs.isExact() ? Matrices.solve(s, images) : s.adjointTimes(images);
    return Tables.blockUpper(inFullScale(whole, input), starts);
  }

  @Override
  public Matrix withEigenvalues(long[] eigenvalues) {
    List<FieldMatrix> blocks = Matrices.cut(product.get(), frame.sizes());
    FieldMatrix scaled =
        Matrices.beside(
            IntStream.range(0, blocks.size())
                .mapToObj(j -> blocks.get(j).scaledBy((double) eigenvalues[j]))
                .toList());
    return shown(scaled.times(Matrices.inverse(product.get())));
  }

  @Override
  public double condition() {
    return condition.get();
  }

  @Override
  public Optional<Claim.Witness> witness() {
    return Optional.empty();
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  private Basis checkedBasis() {
    return form.basis();
  }

  private Matrix multiplyOut() {
    return held().factors().size() == 1 ? factors().get(0) : shown(product.get());
  }

  private FieldMatrix heldColumns(int block) {
    return frame.form() != Form.TRIANGULAR
        ? frame.columns(block)
        : frame
            .outer()
            .times(
                Matrices.columns(held().last(), starts[block], starts[block + 1] - starts[block]));
  }

  private Matrix block(int k, int j, Supplier<FieldMatrix> matrix) {
    Interrupts.check();
    Input input = inputs.all().get(k);
    int[] rows = selectedRows(starts[j], starts[j + 1]);
    if (rows != null) {
      return Tables.floating(Tables.select(input.entries(), rows, rows));
    }
    FieldMatrix block =
        form.keptBlock(k, j).map(input::unprepared).orElseGet(() -> restriction(matrix.get(), j));
    return Tables.compact(inFullScale(block, input));
  }

  private FieldMatrix restriction(FieldMatrix matrix, int block) {
    if (inputs.isExact() || (inputs.isSparse() && frame.form() == Form.INVERTIBLE)) {
      return form.restriction(matrix, block);
    }
    FieldMatrix columns = heldColumns(block);
    return columns.adjointTimes(matrix.times(columns));
  }

  /** Where a range of dense columns only picks coordinates, those; no product is needed then. */
  private int @Nullable [] selectedRows(int from, int to) {
    int[] rows = inputs.isSparse() ? new int[] {-1} : Arrays.copyOfRange(unitRows.get(), from, to);
    return Ints.contains(rows, -1) ? null : rows;
  }

  private Matrix inFullScale(FieldMatrix moderate, Input input) {
    double dust = DUST * input.moderateRounding() / Math.sqrt(inputs.dimension()) / input.unit();
    try {
      return decimals.shown(
          SparseArithmetic.valuesAbove(moderate.scaledBy(1 / input.unit()), dust));
    } catch (InvalidInputException overflow) {
      throw new NoAnswerException(
          "a block of "
              + input.name()
              + " has an entry beyond the range of floating point; scale that matrix down");
    }
  }

  private Matrix shown(FieldMatrix matrix) {
    return decimals.shown(matrix.toMatrix());
  }

  private double findCondition() {
    if (inputs.isExact()) {
      return inputs.arithmetic().embedding().isEmpty()
          ? Double.NaN
          : by == By.UNITARY ? 1 : Conditions.ofExact(basis(), true);
    }
    boolean orthonormalBlocks =
        frame.form() != Form.INVERTIBLE
            || form.isProbed()
            || frame.classes().size() == frame.blocks().size();
    return orthonormalBlocks ? form.condition() : Conditions.ofFloating(held().last());
  }
}
