package org.blockform.tck.internal.checks;

import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;
import static org.blockform.tck.internal.Trial.requireNear;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Algebras;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.oracle.Rationals;
import org.blockform.tck.internal.oracle.Spaces;

/** Checks what a block form says about its input. */
public final class FormCheck {
  private static final double MAX_CONDITION = 1e7;

  private final Trial trial;
  private final BlockForm form;
  private final List<Grid> input;
  private final Matrix columns;
  private final Basis basis;
  private final List<Grid> transformed;
  private final List<Integer> sizes;
  private final double residual;

  /** Requires that S is regular, unitary if it says so, and gives the form. */
  public FormCheck(Trial trial, List<Grid> input, BlockForm form) {
    this.trial = trial;
    this.form = form;
    this.input = input;
    this.sizes = form.sizes();
    trial.note(
        "the answer",
        "sizes "
            + sizes
            + ", classes "
            + form.classes()
            + ", "
            + form.finest()
            + " "
            + form.notes());
    require(sizes.stream().allMatch(size -> size > 0), "a block is empty");
    this.columns = form.basis();
    this.basis = new Basis(form.form(), trial.grid(columns), sizes);
    this.transformed = input.stream().map(basis::transform).toList();
    double limit = Errors.residual(form, columns);
    this.residual = basis.residual(input);
    require(residual <= limit, "what should vanish has the relative norm %.2g", residual);
    require(form.residual() <= limit, "the residual %.2g is above the tolerance", form.residual());
    Grid s = basis.columns();
    if (form.by() == By.UNITARY) {
      double error = (form.isExact() ? limit : trial.subject().precision() / 20) * s.rows();
      requireNear("S*S", Grid.identity(s.numbers(), s.rows()), s.adjoint().times(s), error);
    } else if (!form.isExact()) {
      double condition = Spaces.inverse(basis.orthonormal()).orElseThrow().norm();
      require(condition < MAX_CONDITION, "S is nearly singular: its condition is %.2g", condition);
    }
  }

  /** The reported blocks and transformed matrices are those of S⁻¹AₖS. */
  public FormCheck reportsItsBlocks() {
    for (int k = 0; k < input.size(); k++) {
      Grid expected = basis.kept(transformed.get(k));
      Matrix whole = form.transformed(k);
      Grid actual = trial.grid(whole);
      requireNear(
          "transformed(" + k + ")",
          expected,
          actual,
          Errors.entries(form, columns, whole) * scale(k));
      requireNear("transformed(" + k + "), to the last zero,", basis.kept(actual), actual, 0);
      List<Matrix> blocks = form.blocks(k);
      requireEqual("the number of blocks", sizes.size(), blocks.size());
      for (int j = 0; j < blocks.size(); j++) {
        double error = Errors.entries(form, columns, blocks.get(j)) * scale(k);
        requireNear(
            "block " + j + " of matrix " + k,
            basis.block(expected, j),
            trial.grid(blocks.get(j)),
            error);
      }
    }
    return this;
  }

  /** The residual is the true one, and the condition lies within the Frobenius bounds. */
  public FormCheck reportsItsFigures() {
    require(
        form.isExact()
            || Math.abs(form.residual() - residual)
                <= 0.1 * residual + trial.subject().precision() / 100,
        "the residual is given as %.2g, but is %.2g",
        form.residual(),
        residual);
    if (trial.subject().has(COMPLEX)) {
      Grid unit = Spaces.unitColumns(basis.columns());
      double frobenius = unit.norm() * Spaces.inverse(unit).orElseThrow().norm();
      require(
          form.condition() >= 0.5 * frobenius / unit.rows() && form.condition() <= 2 * frobenius,
          "the condition is given as %.3g, but is %.3g in the Frobenius norm",
          form.condition(),
          frobenius);
    }
    return this;
  }

  /** Classes are numbered as they appear, and the blocks of a class are equivalent. */
  public FormCheck hasClasses() {
    List<Integer> classes = form.classes();
    requireEqual("the number of class labels", sizes.size(), classes.size());
    List<Integer> labels = classes.stream().distinct().toList();
    requireEqual(
        "the order of the labels", IntStream.range(0, labels.size()).boxed().toList(), labels);
    requireEqual(
        "the number of types", form.over().equals("real") ? sizes.size() : 0, form.types().size());
    boolean diagonal = form.form() != Form.TRIANGULAR;
    require(!diagonal || sizes.equals(sizes.stream().sorted().toList()), "the sizes do not ascend");
    require(
        !diagonal || classes.equals(classes.stream().sorted().toList()), "copies are not adjacent");
    // An orthogonal rational basis may need different square roots for two copies.
    boolean identical =
        diagonal
            && (form.by() == By.INVERTIBLE || List.of("complex", "real").contains(form.over()));
    for (int j = 0; j < sizes.size(); j++) {
      int first = classes.indexOf(classes.get(j));
      if (first < j && identical) {
        requireIdentical(first, j);
      } else if (first < j) {
        // Rounding scatters the blocks of a chain by a root of the tolerance.
        double threshold = Math.pow(Errors.residual(form, columns), form.isExact() ? 0.5 : 0.25);
        require(
            Algebras.intertwine(scaled(t -> basis.block(t, first)), block(j), threshold),
            "the blocks %d and %d share a class, but are not equivalent",
            first,
            j);
      }
    }
    return this;
  }

  /**
   * No later, smaller block of a triangular form is a subspace of what remains at an earlier one.
   */
  public FormCheck takesSmallestFirst() {
    for (int j = 0; j < sizes.size(); j++) {
      int start = basis.start(j);
      int rest = basis.columns().rows() - start;
      Set<Integer> tried = new HashSet<>();
      for (int later = j + 1; later < sizes.size(); later++) {
        if (sizes.get(later) < sizes.get(j) && tried.add(form.classes().get(later))) {
          double threshold = form.isExact() ? Errors.residual(form, columns) : 1e-12;
          require(
              !Algebras.intertwine(
                  block(later), scaled(t -> t.block(start, start, rest, rest)), threshold),
              "block %d has size %d, but what remains there has an invariant subspace of size %d",
              j,
              sizes.get(j),
              sizes.get(later));
        }
      }
    }
    return this;
  }

  public FormCheck hasRealBasis() {
    require(basis.columns().imaginaryNorm() <= Spaces.DUST, "S is not real: %s", basis.columns());
    return this;
  }

  /** S is rational; a unitary one up to a square root in each column. */
  public FormCheck hasRationalBasis() {
    columns.forEachNonZero(
        (r, c) -> {
          Value entry = columns.get(r, c);
          boolean fits =
              form.by() == By.UNITARY
                  ? entry.roots().isEmpty() && !entry.hasDecimals()
                  : Rationals.isRational(entry);
          require(fits, "S has the entry %s", entry);
        });
    return hasRealBasis();
  }

  private void requireIdentical(int first, int copy) {
    for (int k = 0; k < input.size(); k++) {
      requireNear(
          "block " + copy + " of matrix " + k + ", a copy of block " + first + ",",
          basis.block(transformed.get(k), first),
          basis.block(transformed.get(k), copy),
          Errors.entries(form, columns) * scale(k));
    }
  }

  private List<Grid> block(int j) {
    return scaled(t -> basis.block(t, j));
  }

  /** A part of each transformed matrix, in units of the whole. */
  private List<Grid> scaled(UnaryOperator<Grid> part) {
    Numbers numbers = basis.columns().numbers();
    return IntStream.range(0, input.size())
        .mapToObj(
            k -> {
              long unit = numbers.characteristic() > 0 ? 1 : (long) Math.ceil(scale(k));
              return part.apply(transformed.get(k))
                  .times(numbers.of(1).dividedBy(numbers.of(unit)));
            })
        .toList();
  }

  private double scale(int k) {
    return Math.max(1, Math.max(input.get(k).norm(), transformed.get(k).norm()));
  }
}
