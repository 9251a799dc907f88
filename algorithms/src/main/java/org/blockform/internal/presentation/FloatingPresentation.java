package org.blockform.internal.presentation;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.Claim;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Value;
import org.blockform.internal.floating.Layout;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.FloatingInput;
import org.blockform.spi.FieldMatrix;

/** A floating form as values. The first copy of each class has orthonormal columns. */
public final class FloatingPresentation implements Presentation {
  private final Layout layout;
  private final List<FloatingInput> inputs;
  private final Map<Integer, Map<Integer, FieldMatrix>> prepared;
  private final Supplier<Double> condition;
  private final Supplier<Matrix> basis;

  /** For each column of S that is a unit vector, its row; otherwise −1. */
  private final Supplier<int[]> unitRows;

  public FloatingPresentation(
      Layout layout,
      List<FloatingInput> inputs,
      Map<Integer, Map<Integer, FieldMatrix>> prepared,
      Supplier<Double> condition) {
    this.prepared = prepared;
    this.layout = layout;
    this.inputs = inputs;
    this.condition = Suppliers.memoize(condition::get);
    Supplier<Matrix> values = Suppliers.memoize(() -> layout.basis().toMatrix());
    basis = values;
    unitRows = Suppliers.memoize(() -> unitRows(values.get()));
  }

  public static double unitColumnCondition(FieldMatrix basis) {
    double[] norms = Matrices.columnNorms(basis);
    return Matrices.condition(
        Matrices.beside(
            IntStream.range(0, norms.length)
                .mapToObj(j -> Matrices.columns(basis, j, 1).scaledBy(1 / norms[j]))
                .toList()));
  }

  @Override
  public Matrix basis() {
    return basis.get();
  }

  @Override
  public List<Matrix> blocks(int k) {
    FloatingInput input = inputs.get(k);
    Supplier<FieldMatrix> matrix = Suppliers.memoize(input::moderate);
    int[] starts = Matrices.starts(layout.sizes());
    Matrix[] blocks = new Matrix[layout.sizes().size()];
    for (List<Integer> members : layout.classes()) {
      int first = members.get(0);
      int[] rows = Arrays.copyOfRange(unitRows.get(), starts[first], starts[first + 1]);
      Matrix block;
      if (Ints.contains(rows, -1)) {
        FieldMatrix known = prepared.getOrDefault(k, Map.of()).get(first);
        FieldMatrix columns = Matrices.columns(layout.basis(), starts[first], rows.length);
        block =
            inFullScale(
                known == null
                    ? columns.adjointTimes(matrix.get().times(columns))
                    : input.unprepared(known, matrix.get()),
                input);
      } else {
        block = Tables.floating(Tables.select(input.entries, rows, rows));
      }
      members.forEach(j -> blocks[j] = block);
    }
    return List.of(blocks);
  }

  @Override
  public Matrix transformed(int k) {
    FloatingInput input = inputs.get(k);
    if (layout.form() != Form.TRIANGULAR || layout.sizes().size() == 1) {
      return Tables.blockDiagonal(blocks(k));
    }
    int[] rows = unitRows.get();
    int[] starts = Matrices.starts(layout.sizes());
    Matrix whole =
        Ints.contains(rows, -1)
            ? inFullScale(
                layout.basis().adjointTimes(input.moderate().times(layout.basis())), input)
            : Tables.floating(Tables.select(input.entries, rows, rows));
    List<Tables.Tile> tiles = new ArrayList<>();
    for (int j = 0; j < layout.sizes().size(); j++) {
      tiles.add(
          new Tables.Tile(
              0,
              starts[j],
              Tables.block(whole, 0, starts[j], starts[j + 1], layout.sizes().get(j))));
    }
    return Tables.assemble(rows.length, rows.length, tiles);
  }

  @Override
  public Matrix withEigenvalues(long[] eigenvalues) {
    List<FieldMatrix> blocks = layout.blocks();
    FieldMatrix scaled =
        Matrices.beside(
            IntStream.range(0, blocks.size())
                .mapToObj(j -> blocks.get(j).scaledBy((double) eigenvalues[j]))
                .toList());
    return scaled.times(Matrices.inverse(layout.basis())).toMatrix();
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

  private static Matrix inFullScale(FieldMatrix moderate, FloatingInput input) {
    try {
      return moderate.scaledBy(1 / input.unit()).toMatrix();
    } catch (InvalidInputException overflow) {
      throw new NoAnswerException(
          "a block of "
              + input.name()
              + " has an entry beyond the range of floating point; scale that matrix down");
    }
  }

  private static int[] unitRows(Matrix basis) {
    int[] rows = new int[basis.columns()];
    double[] real = basis.realParts();
    Value one = Value.of(1, 0);
    int n = basis.rows();
    for (int j = 0; j < rows.length; j++) {
      int column = j;
      int[] first = IntStream.range(0, n).filter(i -> real[column * n + i] != 0).limit(2).toArray();
      boolean unit =
          first.length == 1
              && basis.get(first[0], j).equals(one)
              && IntStream.range(0, n)
                  .allMatch(i -> i == first[0] || basis.get(i, column).isZero());
      rows[j] = unit ? first[0] : -1;
    }
    return rows;
  }
}
