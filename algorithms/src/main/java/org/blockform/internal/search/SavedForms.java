package org.blockform.internal.search;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.FloatingInput;
import org.blockform.internal.model.Frame;
import org.blockform.internal.presentation.Presentation;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Checks the S and the blocks of a saved result, with the verifier that passed them at first. */
final class SavedForms {
  private SavedForms() {}

  static Verified exact(Claim claim, ExactProblem problem) throws Refuted {
    Arithmetic arithmetic = problem.arithmetic();
    Optional<Claim.Witness> witness = claim.witness();
    Verified form =
        problem.verified(
            witness.isPresent()
                ? frameOf(claim, witness.get(), arithmetic)
                : frameOf(claim, arithmetic.matrix(claim.basis())));
    Presentation rebuilt = form.present(claim.by(), claim.digits());
    compare(claim.basis(), rebuilt.basis(), "S", arithmetic);
    for (int k = 0; k < claim.blocks().size(); k++) {
      List<Matrix> blocks = rebuilt.blocks(k);
      for (int j = 0; j < blocks.size(); j++) {
        String what = "block " + (j + 1) + " of " + problem.inputs.all().get(k).name();
        compare(claim.blocks().get(k).get(j), blocks.get(j), what, arithmetic);
      }
    }
    return form;
  }

  static Verified floating(Claim claim, FloatingProblem problem) throws Refuted {
    FieldMatrix basis = problem.arithmetic().matrix(claim.basis());
    if (claim.by() == By.UNITARY && !FloatingForm.isUnitary(basis)) {
      throw new Refuted("S is not unitary");
    }
    Verified form = problem.verified(frameOf(claim, basis));
    FieldMatrix inverse = Matrices.inverse(basis);
    double condition = claim.by() == By.UNITARY ? 1 : Matrices.condition(basis);
    List<FieldMatrix> columns = Matrices.cut(basis, claim.sizes());
    int[] starts = Matrices.starts(claim.sizes());
    Numerics numerics = problem.numerics();
    for (int k = 0; k < claim.blocks().size(); k++) {
      FloatingInput input = problem.scaled.get(k);
      FieldMatrix matrix = input.moderate();
      double unit = input.unit();
      double rounding =
          100 * basis.rows() * (numerics.epsilon() * input.norm(unit) + Double.MIN_VALUE * unit);
      double allowed =
          condition
              * (2 * Thresholds.COPY_SLACK * problem.accuracy() * input.spread(unit) + rounding);
      List<Matrix> saved = claim.blocks().get(k);
      for (int j = 0; j < columns.size(); j++) {
        FieldMatrix block =
            Matrices.rows(inverse, starts[j], claim.sizes().get(j))
                .times(matrix.times(columns.get(j)));
        if (!(numerics.norm(problem.arithmetic().matrix(saved.get(j)).scaledBy(unit).minus(block))
            <= allowed)) {
          throw new Refuted("block " + (j + 1) + " is wrong", input);
        }
      }
    }
    return form;
  }

  /**
   * The blocks of S as they stand. Those of a triangular class are equivalent, but not identical.
   */
  private static Frame frameOf(Claim claim, FieldMatrix basis) {
    List<Frame.Block> blocks = new ArrayList<>();
    for (int size : claim.sizes()) {
      int j = blocks.size();
      int label = claim.form() == Form.TRIANGULAR ? j : claim.classes().get(j);
      blocks.add(Frame.Block.unexamined(j, basis.arithmetic().identity(size), label));
    }
    return new Frame(claim.form(), Matrices.cut(basis, claim.sizes()), blocks);
  }

  private static Frame frameOf(Claim claim, Claim.Witness witness, Arithmetic arithmetic)
      throws Refuted {
    int count = witness.sections().size();
    if (!witness.coordinates().stream().map(Matrix::columns).toList().equals(claim.sizes())
        || witness.owners().size() != claim.sizes().size()
        || !Set.copyOf(witness.owners()).equals(Set.copyOf(Ints.asList(Matrices.range(count))))
        || witness.sections().stream()
            .anyMatch(section -> section.rows() != claim.basis().rows())) {
      throw new Refuted("the saved subspaces do not fit the sizes");
    }
    List<Frame.Block> blocks = new ArrayList<>();
    for (Matrix coordinates : witness.coordinates()) {
      int j = blocks.size();
      blocks.add(
          Frame.Block.unexamined(
              witness.owners().get(j), arithmetic.matrix(coordinates), claim.classes().get(j)));
    }
    return new Frame(
        claim.form(), witness.sections().stream().map(arithmetic::matrix).toList(), blocks);
  }

  private static void compare(Matrix saved, Matrix rebuilt, String what, Arithmetic arithmetic)
      throws Refuted {
    for (int i = 0; i < saved.rows(); i++) {
      Interrupts.check();
      for (int j = 0; j < saved.columns(); j++) {
        if (!areEqual(saved.get(i, j), rebuilt.get(i, j), arithmetic)) {
          throw new Refuted("row " + (i + 1) + ", column " + (j + 1) + " of " + what + " is wrong");
        }
      }
    }
  }

  private static boolean areEqual(Value a, Value b, Arithmetic arithmetic) {
    if (a.equals(b) || a.toString().equals(b.toString())) {
      return true;
    }
    double distance = Math.hypot(a.real() - b.real(), a.imaginary() - b.imaginary());
    boolean far =
        arithmetic.embedding().isPresent()
            && distance > 1e-6 * Math.hypot(b.real(), b.imaginary()) + 1e-20;
    return !far && Matrices.scalar(arithmetic, a.minus(b)).isZero();
  }
}
