package org.blockform.internal.floating;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.blockform.Form;
import org.blockform.internal.check.Fit;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Frame;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * A floating basis, cut into blocks. Blocks with one label are meant to be identical in this basis.
 */
public record Layout(Form form, FieldMatrix basis, List<Integer> sizes, List<Integer> labels) {
  public static Layout of(Frame frame) {
    return new Layout(
        frame.form(), Matrices.beside(frame.columns()), frame.sizes(), frame.labels());
  }

  /** A layout in which no two blocks are meant to be identical. */
  public static Layout unlabelled(Form form, FieldMatrix basis, List<Integer> sizes) {
    return new Layout(form, basis, sizes, Ints.asList(Matrices.range(sizes.size())));
  }

  public List<FieldMatrix> blocks() {
    return Matrices.cut(basis, sizes);
  }

  /** The indices of the blocks of each label, in order of appearance. */
  public Collection<List<Integer>> classes() {
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int j = 0; j < labels.size(); j++) {
      members.computeIfAbsent(labels.get(j), label -> new ArrayList<>()).add(j);
    }
    return members.values();
  }

  /** How well matrices keep this layout. */
  Fit fit() {
    return new Fit(Frame.of(form, blocks(), labels));
  }

  /** Whether the form has blocks that no unitary matrix can make identical, or orthogonal. */
  boolean isSkewed() {
    return form == Form.INVERTIBLE || (form == Form.TRIANGULAR && classes().size() < sizes.size());
  }

  /** This layout in another basis, made as orthonormal as the form allows. */
  public Layout withBasis(FieldMatrix columns) {
    Numerics numerics = columns.arithmetic().numerics().orElseThrow();
    if (!isSkewed()) {
      return new Layout(form, numerics.orthonormalize(columns), sizes, labels);
    }
    List<FieldMatrix> blocks = new ArrayList<>(Matrices.cut(columns, sizes));
    if (form == Form.TRIANGULAR) {
      List<FieldMatrix> orthonormal = Matrices.cut(numerics.orthonormalize(columns), sizes);
      for (int j = 0; j < blocks.size(); j++) {
        blocks.set(j, orthonormal.get(j).times(orthonormal.get(j).adjointTimes(blocks.get(j))));
      }
    }
    for (List<Integer> members : classes()) {
      List<FieldMatrix> copies = normalized(members.stream().map(blocks::get).toList());
      for (int k = 0; k < members.size(); k++) {
        blocks.set(members.get(k), copies.get(k));
      }
    }
    return new Layout(form, Matrices.beside(blocks), sizes, labels);
  }

  /**
   * Makes the first copy orthonormal; the others follow, so that all blocks stay identical. Any
   * combination of copies is a copy, so they are also made orthogonal in the Frobenius product.
   */
  public static List<FieldMatrix> normalized(List<FieldMatrix> copies) {
    FieldMatrix first = copies.get(0);
    Numerics numerics = first.arithmetic().numerics().orElseThrow();
    FieldMatrix orthonormal = numerics.orthonormalize(first);
    if (copies.size() == 1) {
      return List.of(orthonormal);
    }
    FieldMatrix change = Matrices.inverse(orthonormal.adjointTimes(first));
    FieldMatrix vectors =
        Matrices.beside(copies.stream().map(copy -> Matrices.vec(copy.times(change))).toList());
    return Matrices.unvec(
        numerics.orthonormalize(vectors).scaledBy(Math.sqrt(first.columns())),
        first.rows(),
        first.columns());
  }
}
