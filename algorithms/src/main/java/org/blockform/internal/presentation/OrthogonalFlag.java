package org.blockform.internal.presentation;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.internal.check.Allowance;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.linear.Borrowed;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Routes;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/**
 * Step 8 of Algorithm A for a large exact flag whose blocks all lie over the input's field. The
 * whole basis is made orthogonal at once, so that no matrix with long entries is ever inverted.
 */
final class OrthogonalFlag extends InValues {
  /** An entry below this share of a typical one has lost half its digits, or is a true zero. */
  private static final double CANCELLED = 1e-7;

  private final Presentation plain;
  private final FieldMatrix columns;
  private final List<FieldMatrix> squares;

  private final Supplier<Matrix> roundedBasis = Suppliers.memoize(() -> Tables.floating(basis()));

  OrthogonalFlag(ExactForm form, Decimals decimals) throws Refuted {
    super(form, decimals);
    plain = new ExactPresentation(form, By.INVERTIBLE, decimals);
    columns = form.basis.orthogonalBasis();
    squares =
        Matrices.cut(columns, Collections.nCopies(columns.columns(), 1)).stream()
            .map(column -> column.adjointTimes(column))
            .toList();
  }

  /** Whether this presentation suits a form. */
  static boolean suits(ExactForm form) {
    Frame frame = form.frame;
    return frame.form() == Form.TRIANGULAR
        && Routes.WHOLE_ORTHOGONAL_FLAG.isPassedBy(form.basis.rows())
        && frame.blocks().size() == frame.sections().size()
        && IntStream.range(0, frame.blocks().size())
            .allMatch(
                j ->
                    frame.blocks().get(j).section() == j
                        && Matrices.shifted(
                                frame.blocks().get(j).coordinates(), form.arithmetic.identity(1))
                            .isZero());
  }

  @Override
  public List<Matrix> blocks(int k) {
    FieldMatrix image = form.inputs.all().get(k).prepared().times(columns);
    return IntStream.range(0, form.starts.length - 1)
        .mapToObj(j -> rows(image, j, form.starts[j + 1]))
        .toList();
  }

  @Override
  public Matrix transformed(int k) {
    FieldMatrix image = form.inputs.all().get(k).prepared().times(columns);
    int n = columns.rows();
    return Tables.assemble(
        n,
        n,
        IntStream.range(0, form.starts.length - 1)
            .mapToObj(j -> new Tables.Tile(form.starts[j], form.starts[j], rows(image, j, n)))
            .toList());
  }

  /**
   * Exact entries have thousands of digits, while a unitary S gives them to rounding in two
   * floating products. Only the entries that cancel are computed exactly.
   */
  @Override
  public Matrix transformedInDoubles(int k) {
    Input input = form.inputs.all().get(k);
    Matrix matrix = Tables.floating(input.entries());
    Optional<Arithmetic> floating = Borrowed.floating(MatrixSet.of(matrix, roundedBasis.get()));
    if (decimals.areAsked() || floating.isEmpty()) {
      return transformed(k);
    }
    FieldMatrix s = floating.get().matrix(roundedBasis.get());
    FieldMatrix product = s.adjointTimes(floating.get().matrix(matrix).times(s));
    Matrix rounded = Tables.blockUpper(product.toMatrix(), form.starts);
    BitSet lostRows = new BitSet();
    BitSet lostColumns = new BitSet();
    markCancelled(product, lostRows, lostColumns);
    if (lostRows.isEmpty()) {
      return rounded;
    }
    int[] rows = lostRows.stream().toArray();
    int[] places = lostColumns.stream().toArray();
    Matrix exact = entries(rows, input.prepared().times(Matrices.columns(columns, places)), places);
    return Matrix.of(
        s.rows(),
        s.rows(),
        (i, j) ->
            lostRows.get(i) && lostColumns.get(j)
                ? exact.get(Arrays.binarySearch(rows, i), Arrays.binarySearch(places, j))
                : rounded.get(i, j));
  }

  private void markCancelled(FieldMatrix product, BitSet rows, BitSet places) {
    double[][] moduli = Matrices.moduli(product);
    double least = CANCELLED * Allowance.norm(product) / moduli.length;
    for (int block = 0; block + 1 < form.starts.length; block++) {
      for (int i = form.starts[block]; i < form.starts[block + 1]; i++) {
        for (int j = form.starts[block]; j < moduli.length; j++) {
          if (!(moduli[i][j] > least)) {
            rows.set(i);
            places.set(j);
          }
        }
      }
    }
  }

  @Override
  public Matrix withEigenvalues(long[] eigenvalues) {
    return plain.withEigenvalues(eigenvalues);
  }

  @Override
  public double condition() {
    return 1;
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  /** The rows of one block, from its first column up to an end. */
  private Matrix rows(FieldMatrix image, int block, int end) {
    int first = form.starts[block];
    int[] places = IntStream.range(first, end).toArray();
    return entries(
        IntStream.range(first, form.starts[block + 1]).toArray(),
        Matrices.columns(image, places),
        places);
  }

  /** qᵢ*·A·qⱼ/√(cᵢcⱼ) in some rows, given A·qⱼ for the j in some places. */
  private Matrix entries(int[] rows, FieldMatrix image, int[] places) {
    FieldMatrix one = form.arithmetic.identity(1);
    return decimals
        .exact()
        .values(
            Matrices.columns(columns, rows).adjointTimes(image),
            Matrices.above(
                Arrays.stream(rows).mapToObj(i -> Matrices.solve(squares.get(i), one)).toList()),
            Matrices.above(Arrays.stream(places).mapToObj(squares::get).toList()));
  }

  @Override
  Matrix writeBasis() {
    FieldMatrix ones =
        Matrices.above(Collections.nCopies(columns.rows(), form.arithmetic.identity(1)));
    return decimals.exact().values(columns, ones, Matrices.above(squares));
  }
}
