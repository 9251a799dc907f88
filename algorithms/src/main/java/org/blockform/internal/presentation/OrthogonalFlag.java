package org.blockform.internal.presentation;

import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.Basis;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;

/**
 * Step 8 of Algorithm A for a large exact flag whose blocks all lie over the input's field. The
 * whole basis is made orthogonal at once, so that no matrix with long entries is ever inverted.
 */
public final class OrthogonalFlag implements Presentation {
  private final ExactForm form;
  private final Decimals decimals;
  private final Presentation plain;
  private final FieldMatrix columns;
  private final List<FieldMatrix> squares;
  private final Supplier<Matrix> basis = Suppliers.memoize(this::unitColumns);

  public OrthogonalFlag(ExactForm form, Decimals decimals) throws Refuted {
    this.form = form;
    this.decimals = decimals;
    plain = new ExactPresentation(form, By.INVERTIBLE, decimals);
    columns = form.basis.orthogonalBasis();
    squares =
        Matrices.cut(columns, Collections.nCopies(columns.columns(), 1)).stream()
            .map(column -> column.adjointTimes(column))
            .toList();
  }

  /** Whether this presentation suits a form. */
  public static boolean suits(ExactForm form) {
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
  public Matrix basis() {
    return basis.get();
  }

  @Override
  public Basis held() {
    return form.held(basis());
  }

  @Override
  public Matrix columns(int block) {
    return form.columns(basis(), block);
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

  @Override
  public Matrix withEigenvalues(long[] eigenvalues) {
    return plain.withEigenvalues(eigenvalues);
  }

  @Override
  public double condition() {
    return 1;
  }

  @Override
  public Optional<Claim.Witness> witness() {
    return plain.witness();
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  /** The entries qᵢ*·A·qⱼ/√(cᵢcⱼ) in the rows of one block, from its first column up to an end. */
  private Matrix rows(FieldMatrix image, int block, int end) {
    int first = form.starts[block];
    int size = form.starts[block + 1] - first;
    FieldMatrix one = form.arithmetic.identity(1);
    return decimals
        .exact()
        .values(
            Matrices.columns(columns, first, size)
                .adjointTimes(Matrices.columns(image, first, end - first)),
            Matrices.above(
                squares.subList(first, first + size).stream()
                    .map(c -> Matrices.solve(c, one))
                    .toList()),
            Matrices.above(squares.subList(first, end)));
  }

  private Matrix unitColumns() {
    FieldMatrix ones =
        Matrices.above(Collections.nCopies(columns.rows(), form.arithmetic.identity(1)));
    return decimals.exact().values(columns, ones, Matrices.above(squares));
  }
}
