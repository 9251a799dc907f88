package org.blockform.internal.sparse;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.blockform.BlockType;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;

/** A verified form with a sparse S. Its matrices are made when asked for. */
public final class SparseForm<T> {
  private final MatrixSet input;
  private final Basis<T> basis;
  private final Scalars<T> scalars;
  private final List<Integer> sizes;
  private final List<Integer> classes;
  private final List<BlockType> types;
  private final boolean finest;
  private final Check.Outcome outcome;
  private final List<String> notes;

  /** Numbers the classes, and verifies the blocks, which are in their final order. */
  SparseForm(
      SparseSet<T> set,
      List<Block<T>> blocks,
      Goal goal,
      Room room,
      List<String> notes,
      Workers<T> workers) {
    this.notes = List.copyOf(notes);
    input = set.input();
    scalars = set.scalars;
    Map<Kind<T>, Integer> labels = new HashMap<>();
    sizes = blocks.stream().map(block -> block.kind().size).toList();
    classes =
        blocks.stream()
            .map(block -> labels.computeIfAbsent(block.kind(), unseen -> labels.size()))
            .toList();
    types = blocks.stream().map(block -> block.kind().type).toList();
    finest = labels.keySet().stream().allMatch(kind -> kind.finest);
    basis = new Basis<>(blocks.stream().map(Block::columns).toList(), classes, goal, room);
    outcome = Check.of(set, basis, null, workers);
  }

  public List<Integer> sizes() {
    return sizes;
  }

  public List<Integer> classes() {
    return classes;
  }

  /** The type of each block; it has a meaning over the reals only. */
  public List<BlockType> types() {
    return types;
  }

  /** Whether every block has a certificate. */
  public boolean isFinest() {
    return finest;
  }

  public double residual() {
    return outcome.residual();
  }

  /** NaN for an exact S that is not unitary. */
  public double condition() {
    return outcome.condition();
  }

  /** Whether the residual is an estimate. */
  public boolean isProbed() {
    return outcome.probed();
  }

  /** What the dense route said of its parts. */
  public List<String> notes() {
    return notes;
  }

  public Matrix basis() {
    Matrix.SparseBuilder builder =
        Matrix.sparse(basis.size(), basis.size(), Math.toIntExact(basis.entries()));
    for (int j = 0; j < basis.count(); j++) {
      basis.columns(j).writeTo(builder, 0, basis.start(j));
    }
    return builder.build();
  }

  /** A view that converts each block when it is read. */
  public List<Matrix> blocks(int k) {
    SparseMatrix<T> matrix = SparseMatrix.of(scalars, input.matrices().get(k));
    double rounding = scalars.thresholds().rounding(matrix.largest());
    return Lists.transform(
        basis.diagonalBlocks(matrix, new Products<>(scalars)),
        block -> block.above(rounding).toMatrix());
  }

  /** S⁻¹AₖS, with zeros where the form has them. */
  public Matrix transformed(int k) {
    SparseMatrix<T> matrix = SparseMatrix.of(scalars, input.matrices().get(k));
    double rounding = scalars.thresholds().rounding(matrix.largest());
    Products<T> products = new Products<>(scalars);
    if (basis.goal.form() == Form.TRIANGULAR) {
      int[] owners = owners();
      T zero = scalars.integer(0);
      return basis
          .transform(matrix, products)
          .map((row, column, value) -> owners[row] > owners[column] ? zero : value)
          .above(rounding)
          .toMatrix();
    }
    Matrix.SparseBuilder builder = Matrix.sparse(basis.size(), basis.size());
    List<SparseMatrix<T>> blocks = basis.diagonalBlocks(matrix, products);
    for (int j = 0; j < blocks.size(); j++) {
      blocks.get(j).above(rounding).writeTo(builder, basis.start(j), basis.start(j));
    }
    return builder.build();
  }

  /** The matrix that is j on block j. */
  public Matrix commutingMatrix() {
    int[] owners = owners();
    SparseMatrix<T> scaled =
        basis
            .inverse()
            .map((row, column, value) -> scalars.multiply(value, scalars.integer(owners[row])));
    List<SparseMatrix<T>> columns =
        IntStream.range(0, basis.count()).mapToObj(basis::columns).toList();
    return new Products<>(scalars).times(SparseMatrix.beside(columns), scaled).toMatrix();
  }

  /** The block of each column. */
  private int[] owners() {
    int[] owners = new int[basis.size()];
    for (int j = 0; j < basis.count(); j++) {
      Arrays.fill(owners, basis.start(j), basis.start(j + 1), j);
    }
    return owners;
  }
}
