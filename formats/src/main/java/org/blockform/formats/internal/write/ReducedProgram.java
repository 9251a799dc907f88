package org.blockform.formats.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.blockform.BlockForm;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.formats.internal.read.program.Sdpa;

/**
 * Writes a semidefinite program with one copy of each class of its blocks. The variables and the
 * objective stay: Σ xₖFₖ − F₀ is semidefinite exactly when each of its blocks is, and the copies of
 * a class repeat one condition.
 */
public final class ReducedProgram {
  /** An entry this small beside its whole matrix is left over from rounding. */
  private static final double DUST = 1e-14;

  private final BlockForm form;
  private final SdpaWriter out;
  private final List<Kept> kept = new ArrayList<>();
  private final IntactBlocks intact;
  private final Map<Integer, Kept> byClass = new HashMap<>();

  /**
   * The copy that stands for its class.
   *
   * @param index its place among the blocks of the form
   * @param block its block in the reduced program, from 1
   * @param corner the row of that block at which it starts, from 1
   */
  private record Kept(int index, int label, int copies, int block, int corner) {}

  private ReducedProgram(BlockForm form, SdpaWriter out) {
    this.form = form;
    this.out = out;
    intact = new IntactBlocks(form);
  }

  public static void write(Sdpa program, BlockForm form, OutputStream stream) throws IOException {
    if (!form.input().matrices().equals(program.matrices().matrices())
        || form.input().modulus().isPresent()) {
      throw new InvalidInputException(
          "the form belongs to other matrices; decompose this program alone");
    } else if (form.form() != Form.UNITARY || !form.basis().isReal()) {
      throw new InvalidInputException(
          "a program is reduced by an orthogonal matrix; use diagonalize --by unitary --over real");
    } else if (!program.rankOne().isEmpty()) {
      throw new InvalidInputException(
          "the section *RANK1 does not carry over to other blocks; remove it to reduce the relaxation");
    }
    SdpaWriter out = new SdpaWriter(stream);
    ReducedProgram reduced = new ReducedProgram(form, out);
    out.header(program.objective(), reduced.layOut());
    for (int k = 0; k < form.input().count(); k++) {
      Interrupts.check();
      reduced.matrix(k);
    }
    out.section("INTEGER", program.integers());
    out.flush();
  }

  /** Returns the sizes; the 1×1 blocks come last, as one diagonal block. */
  private List<Integer> layOut() {
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int b = 0; b < form.sizes().size(); b++) {
      members.computeIfAbsent(form.classes().get(b), label -> new ArrayList<>()).add(b);
    }
    int diagonal =
        1
            + (int)
                members.values().stream()
                    .filter(copies -> form.sizes().get(copies.get(0)) > 1)
                    .count();
    List<Integer> sizes = new ArrayList<>();
    int scalars = 0;
    for (Map.Entry<Integer, List<Integer>> copies : members.entrySet()) {
      int first = copies.getValue().get(0);
      int size = form.sizes().get(first);
      if (size > 1) {
        sizes.add(size);
      } else {
        scalars++;
      }
      Kept copy =
          new Kept(
              first,
              copies.getKey(),
              copies.getValue().size(),
              size > 1 ? sizes.size() : diagonal,
              size > 1 ? 1 : scalars);
      byClass.put(copies.getKey(), copy);
      if (!intact.holds(copy.label())) {
        kept.add(copy);
      }
    }
    if (scalars > 0) {
      sizes.add(-scalars);
    }
    return sizes;
  }

  private void matrix(int k) throws IOException {
    Matrix given = form.input().matrices().get(k);
    List<int[]> positions = Shapes.positions(given);
    double norm = 0;
    for (int[] at : positions) {
      norm = Math.hypot(norm, given.get(at[0], at[1]).real());
    }
    // The share of the squared norm that the kept blocks and their copies account for.
    double share = 0;
    for (int[] at : positions) {
      Kept copy = byClass.get(intact.classOf(at[0]));
      if (copy != null) {
        Value value = given.get(at[0], at[1]);
        share += copy.copies() * Math.pow(value.real() / norm, 2);
        entry(k, copy, intact.placeOf(at[0]), intact.placeOf(at[1]), value);
      }
    }
    List<Matrix> blocks = kept.isEmpty() || positions.isEmpty() ? List.of() : form.blocks(k);
    for (Kept copy : blocks.isEmpty() ? List.<Kept>of() : kept) {
      Matrix block = blocks.get(copy.index());
      for (int[] at : Shapes.positions(block)) {
        double value = block.get(at[0], at[1]).real();
        share += copy.copies() * Math.pow(value / norm, 2);
        if (Math.abs(value) > DUST * norm) {
          entry(k, copy, at[0], at[1], Value.of(value, 0));
        }
      }
    }
    if (norm > 0 && !(Math.abs(share - 1) <= 1e-8 + 100 * form.tolerance())) {
      throw new InvalidInputException(
          "the kept blocks do not add up to F"
              + k
              + ", so the optimum could change; use a smaller tolerance");
    }
  }

  private void entry(int k, Kept copy, int row, int column, Value value) throws IOException {
    if (row <= column) {
      out.entry(k, copy.block(), copy.corner() + row, copy.corner() + column, value);
    }
  }
}
