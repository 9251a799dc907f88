package org.blockform.internal.presentation;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.Frame;
import org.blockform.spi.FieldMatrix;
import org.jspecify.annotations.Nullable;

/** An exact form as values: each block in its own field, and a unitary S with a root per column. */
final class ExactPresentation extends InValues {
  /** Entries that join sections of more blocks than this are given as decimals. */
  private static final int MAX_EXACT_BLOCKS = 3;

  /** So are those that would take more characters than this to write with their roots. */
  private static final int MAX_LENGTH = 300;

  private final Frame frame;
  private final @Nullable OrthogonalSections orthogonal;
  private final Supplier<FieldMatrix> inverse =
      Suppliers.memoize(() -> Matrices.inverse(Matrices.beside(sections())));
  private final Supplier<Double> condition = Suppliers.memoize(this::estimateCondition);

  ExactPresentation(ExactForm form, By by, Decimals decimals) throws Refuted {
    super(form, decimals);
    frame = form.frame;
    orthogonal = by == By.UNITARY ? new OrthogonalSections(form, decimals) : null;
  }

  @Override
  public List<Matrix> blocks(int k) {
    List<Matrix> blocks = new ArrayList<>();
    for (Frame.Block block : frame.blocks()) {
      int j = blocks.size();
      int s = block.section();
      blocks.add(
          orthogonal == null || block.size() == 1
              ? decimals.exact().values(form.verified.onBlock(k, j))
              : orthogonal.block(s, form.members.get(s).indexOf(j), form.verified.onSection(k, s)));
    }
    return blocks;
  }

  @Override
  public Matrix transformed(int k) {
    List<Matrix> blocks = blocks(k);
    int[] starts = Matrices.starts(frame.sizes());
    List<Tables.Tile> tiles = new ArrayList<>();
    for (int j = 0; j < blocks.size(); j++) {
      tiles.add(new Tables.Tile(starts[j], starts[j], blocks.get(j)));
    }
    if (frame.form() == Form.TRIANGULAR && blocks.size() > 1) {
      FieldMatrix whole =
          inverse
              .get()
              .times(form.inputs.all().get(k).prepared().times(Matrices.beside(sections())));
      for (int s = 0; s < form.members.size(); s++) {
        for (int t = 0; t < form.members.size(); t++) {
          FieldMatrix part = whole.block(form.starts[s], form.starts[t], width(s), width(t));
          if (!part.isZero() && (s != t || (orthogonal != null && !orthogonal.closed.get(s)))) {
            addAboveDiagonal(between(s, t, part), s, t, tiles);
          }
        }
      }
    }
    return Tables.assemble(starts[blocks.size()], starts[blocks.size()], tiles);
  }

  @Override
  public Matrix withEigenvalues(long[] eigenvalues) {
    return decimals.compute(
        form.members.stream().mapToInt(members -> members.size() - 1).sum() < MAX_EXACT_BLOCKS,
        numbers -> {
          List<FieldMatrix> images = new ArrayList<>();
          for (int s = 0; s < form.members.size(); s++) {
            FieldMatrix scaled =
                Matrices.beside(
                    form.members.get(s).stream()
                        .map(
                            j ->
                                numbers.of(
                                    frame
                                        .blocks()
                                        .get(j)
                                        .coordinates()
                                        .scaledBy((double) eigenvalues[j])))
                        .toList());
            images.add(
                numbers
                    .of(sections().get(s))
                    .times(scaled.times(Matrices.inverse(coordinates(s, numbers)))));
          }
          return numbers.values(Matrices.beside(images).times(numbers.of(inverse.get())));
        });
  }

  @Override
  public double condition() {
    return condition.get();
  }

  @Override
  public List<String> notes() {
    return orthogonal == null
            || orthogonal.sections.stream().allMatch(section -> section.numbers.areExact())
        ? List.of()
        : List.of(
            "A unitary S needs too large a number field here. The invariant subspaces are exact, and S is given to "
                + decimals.digits()
                + " digits; use --digits for more, or --by invertible for an exact S.");
  }

  @Override
  Matrix writeBasis() {
    Matrix[] columns = new Matrix[frame.blocks().size()];
    for (int s = 0; s < form.members.size(); s++) {
      List<Integer> members = form.members.get(s);
      FieldMatrix section = frame.sections().get(s);
      List<Matrix> values =
          orthogonal != null
              ? orthogonal.sections.get(s).values()
              : members.stream()
                  .map(
                      j ->
                          decimals
                              .exact()
                              .values(section.times(frame.blocks().get(j).coordinates())))
                  .toList();
      for (int j = 0; j < members.size(); j++) {
        columns[members.get(j)] = values.get(j);
      }
    }
    return Tables.beside(form.basis.rows(), List.of(columns));
  }

  /** The part of a transformed matrix in the rows of section s and the columns of section t. */
  private Matrix between(int s, int t, FieldMatrix part) {
    boolean small =
        Math.max(form.members.get(s).size(), form.members.get(t).size()) <= MAX_EXACT_BLOCKS;
    Matrix entries = decimals.compute(small, numbers -> between(s, t, part, numbers));
    return isReadable(entries)
        ? entries
        : decimals.compute(false, numbers -> between(s, t, part, numbers));
  }

  private Matrix between(int s, int t, FieldMatrix part, Decimals.Numbers numbers) {
    if (orthogonal == null) {
      return numbers.values(
          Matrices.solve(coordinates(s, numbers), numbers.of(part).times(coordinates(t, numbers))));
    }
    OrthogonalSection rows = orthogonal.in(s, numbers);
    OrthogonalSection columns = orthogonal.in(t, numbers);
    FieldMatrix entries =
        Matrices.solve(
            Matrices.beside(rows.bases), numbers.of(part).times(Matrices.beside(columns.bases)));
    return numbers.values(entries, Matrices.above(rows.squares), Matrices.above(columns.squares));
  }

  /** Where two number fields are joined, one entry can run to thousands of digits. */
  private static boolean isReadable(Matrix entries) {
    return IntStream.range(0, entries.rows() * entries.columns())
        .mapToObj(k -> entries.get(k % entries.rows(), k / entries.rows()))
        .allMatch(
            entry -> entry.roots().isEmpty() || entry.toString(root -> "r").length() <= MAX_LENGTH);
  }

  private void addAboveDiagonal(Matrix part, int s, int t, List<Tables.Tile> tiles) {
    List<Integer> sizes = frame.sizes();
    int[] starts = Matrices.starts(sizes);
    int row = 0;
    for (int i : form.members.get(s)) {
      int column = 0;
      for (int j : form.members.get(t)) {
        if (i < j) {
          tiles.add(
              new Tables.Tile(
                  starts[i],
                  starts[j],
                  Tables.block(part, row, column, sizes.get(i), sizes.get(j))));
        }
        column += sizes.get(j);
      }
      row += sizes.get(i);
    }
  }

  private FieldMatrix coordinates(int s, Decimals.Numbers numbers) {
    return Matrices.beside(
        form.members.get(s).stream()
            .map(j -> numbers.of(frame.blocks().get(j).coordinates()))
            .toList());
  }

  private List<FieldMatrix> sections() {
    return orthogonal == null ? frame.sections() : orthogonal.columns;
  }

  private int width(int s) {
    return form.starts[s + 1] - form.starts[s];
  }

  private double estimateCondition() {
    if (orthogonal != null || frame.blocks().size() == 1) {
      return form.arithmetic.embedding().isPresent() ? 1 : Double.NaN;
    } else if (form.arithmetic.embedding().isEmpty()) {
      return Double.NaN;
    }
    return Conditions.ofExact(basis(), false);
  }
}
