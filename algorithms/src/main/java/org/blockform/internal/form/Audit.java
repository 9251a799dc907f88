package org.blockform.internal.form;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Setback;
import org.blockform.internal.numeric.Fit;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Checks a saved result again, with the same verifier that passed it at first. */
public final class Audit {
  private final Claim claim;
  private final Inputs inputs;
  private final Context context;

  private Audit(Claim claim, Inputs inputs, Context context) {
    this.claim = claim;
    this.inputs = inputs;
    this.context = context;
  }

  /** Returns normally only if the claim holds. */
  public static void check(Claim claim, Inputs inputs, Context context) throws Refuted {
    Audit audit = new Audit(claim, inputs, context);
    audit.checkShapes();
    if (context.over() != Over.COMPLEX && context.over() != null && !claim.basis().isReal()) {
      throw new Refuted("S is not real");
    }
    try {
      if (context.isFloating()) {
        audit.checkFloating();
      } else {
        audit.checkExact();
      }
    } catch (Setback singular) {
      throw new Refuted(String.valueOf(singular.getMessage()));
    }
    // Orthogonality across number fields rests on the classes, so they are always checked then.
    if (claim.finest() != Finest.UNKNOWN
        || (claim.by() == By.UNITARY && context.over() != Over.RATIONAL)) {
      audit.checkFinest();
    }
  }

  private void checkShapes() throws Refuted {
    int n = inputs.dimension();
    List<Integer> sizes = claim.sizes();
    if (claim.basis().rows() != n
        || claim.basis().columns() != n
        || claim.blocks().size() != inputs.all().size()) {
      throw new Refuted(
          "the result is for "
              + claim.blocks().size()
              + " matrices of size "
              + claim.basis().rows()
              + ", but the set has "
              + inputs.all().size()
              + " of size "
              + n);
    } else if (sizes.stream().anyMatch(size -> size < 1)
        || sizes.stream().mapToLong(size -> size).sum() != n
        || claim.classes().size() != sizes.size()) {
      throw new Refuted("the sizes and classes do not describe blocks of a matrix of size " + n);
    } else if (claim.form() != Form.TRIANGULAR
        && (claim.form() == Form.UNITARY) != (claim.by() == By.UNITARY)) {
      throw new Refuted("the form and the kind of S contradict each other");
    } else if (claim.types().size() != (context.over() == Over.REAL ? sizes.size() : 0)) {
      throw new Refuted("each block must have a type over the reals, and none over other fields");
    } else if (claim.finest() == (context.isFloating() ? Finest.PROVEN : Finest.NUMERICAL)) {
      throw new Refuted("an exact result is proven finest, and a floating one numerical");
    }
    Map<Integer, Integer> classSizes = new HashMap<>();
    for (int j = 0; j < sizes.size(); j++) {
      if (!classSizes
          .merge(claim.classes().get(j), sizes.get(j), (a, b) -> a)
          .equals(sizes.get(j))) {
        throw new Refuted("blocks of different sizes share a class");
      }
    }
    for (List<Matrix> blocks : claim.blocks()) {
      if (!blocks.stream().map(Matrix::rows).toList().equals(sizes)
          || !blocks.stream().map(Matrix::columns).toList().equals(sizes)) {
        throw new Refuted("the saved blocks do not have the stated sizes");
      }
    }
  }

  /**
   * The blocks of S as they stand. Those of a triangular class are equivalent, but not identical.
   */
  private Frame frameOfBasis(FieldMatrix basis) {
    List<Frame.Block> blocks = new ArrayList<>();
    for (int size : claim.sizes()) {
      int j = blocks.size();
      int label = claim.form() == Form.TRIANGULAR ? j : claim.classes().get(j);
      blocks.add(
          new Frame.Block(j, context.arithmetic().identity(size), label, true, BlockType.REAL));
    }
    return new Frame(claim.form(), Matrices.cut(basis, claim.sizes()), blocks);
  }

  private Frame frameOf(Claim.Witness witness) throws Refuted {
    int count = witness.sections().size();
    if (!witness.coordinates().stream().map(Matrix::columns).toList().equals(claim.sizes())
        || witness.owners().size() != claim.sizes().size()
        || !Set.copyOf(witness.owners()).equals(Set.copyOf(Ints.asList(Matrices.range(count))))
        || witness.sections().stream().anyMatch(section -> section.rows() != inputs.dimension())) {
      throw new Refuted("the saved subspaces do not fit the sizes");
    }
    Arithmetic arithmetic = context.arithmetic();
    List<Frame.Block> blocks = new ArrayList<>();
    for (Matrix coordinates : witness.coordinates()) {
      int j = blocks.size();
      blocks.add(
          new Frame.Block(
              witness.owners().get(j),
              arithmetic.matrix(coordinates),
              claim.classes().get(j),
              true,
              BlockType.REAL));
    }
    return new Frame(
        claim.form(), witness.sections().stream().map(arithmetic::matrix).toList(), blocks);
  }

  private void checkExact() throws Refuted {
    Optional<Claim.Witness> witness = claim.witness();
    Frame frame =
        witness.isPresent()
            ? frameOf(witness.get())
            : frameOfBasis(context.arithmetic().matrix(claim.basis()));
    Presentation rebuilt = Verified.of(frame, inputs, context).present(claim.by(), claim.digits());
    compare(claim.basis(), rebuilt.basis(), "S");
    for (int k = 0; k < inputs.all().size(); k++) {
      List<Matrix> blocks = rebuilt.blocks(k);
      for (int j = 0; j < blocks.size(); j++) {
        compare(
            claim.blocks().get(k).get(j),
            blocks.get(j),
            "block " + (j + 1) + " of " + inputs.all().get(k).name());
      }
    }
  }

  private void compare(Matrix saved, Matrix rebuilt, String what) throws Refuted {
    for (int i = 0; i < saved.rows(); i++) {
      Interrupts.check();
      for (int j = 0; j < saved.columns(); j++) {
        if (!areEqual(saved.get(i, j), rebuilt.get(i, j))) {
          throw new Refuted("row " + (i + 1) + ", column " + (j + 1) + " of " + what + " is wrong");
        }
      }
    }
  }

  private boolean areEqual(Value a, Value b) {
    if (a.equals(b) || a.toString().equals(b.toString())) {
      return true;
    }
    double distance = Math.hypot(a.real() - b.real(), a.imaginary() - b.imaginary());
    boolean far =
        context.arithmetic().embedding().isPresent()
            && distance > 1e-6 * Math.hypot(b.real(), b.imaginary()) + 1e-20;
    return !far && Matrices.scalar(context.arithmetic(), a.minus(b)).isZero();
  }

  private void checkFloating() throws Refuted {
    FieldMatrix basis = context.arithmetic().matrix(claim.basis());
    if (claim.by() == By.UNITARY && !FloatingForm.isUnitary(basis, context)) {
      throw new Refuted("S is not unitary");
    }
    Verified.of(frameOfBasis(basis), inputs, context);
    FieldMatrix inverse = Matrices.inverse(basis);
    double condition = claim.by() == By.UNITARY ? 1 : Matrices.condition(basis);
    int[] starts = Matrices.starts(claim.sizes());
    Numerics numerics = context.numerics();
    for (int k = 0; k < inputs.all().size(); k++) {
      Input input = inputs.all().get(k);
      FieldMatrix transformed = inverse.times(input.original().times(basis));
      double rounding = 100 * inputs.dimension() * numerics.epsilon() * input.norm();
      double allowed =
          condition * (2 * Fit.COPY_SLACK * context.tolerance() * input.spread() + rounding);
      for (int j = 0; j < claim.sizes().size(); j++) {
        FieldMatrix saved = context.arithmetic().matrix(claim.blocks().get(k).get(j));
        if (!(numerics.norm(
                saved.minus(transformed.block(starts[j], starts[j], saved.rows(), saved.rows())))
            <= allowed)) {
          throw new Refuted("block " + (j + 1) + " is wrong", input);
        }
      }
    }
  }

  /** The finest structure is unique, so a valid form with that structure is finest. */
  private void checkFinest() throws Refuted {
    Frame finest = Decomposer.decompose(claim.form(), inputs, context).frame();
    List<BlockType> types =
        claim.types().isEmpty()
            ? List.of()
            : finest.blocks().stream().map(Frame.Block::type).toList();
    if (finest.blocks().size() > claim.sizes().size()) {
      throw new Refuted(
          "the form holds, but it is not finest: there is one with "
              + finest.blocks().size()
              + " blocks");
    } else if (finest.blocks().size() == claim.sizes().size()
        && !structure(finest.sizes(), finest.labels(), types)
            .equals(structure(claim.sizes(), claim.classes(), claim.types()))) {
      throw new Refuted("the form holds, but its classes or types are wrong");
    }
  }

  private static List<String> structure(
      List<Integer> sizes, List<Integer> labels, List<BlockType> types) {
    return IntStream.range(0, sizes.size())
        .mapToObj(
            j ->
                sizes.get(j)
                    + "x"
                    + Collections.frequency(labels, labels.get(j))
                    + (types.isEmpty() ? "" : types.get(j)))
        .sorted()
        .toList();
  }
}
