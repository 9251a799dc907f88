package org.blockform.formats.internal.write;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.blockform.BlockForm;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Interrupts;
import org.blockform.formats.internal.read.Sdpa;

/** Writes a semidefinite program with one copy of each class of its blocks. */
public final class ReducedProgram {
  private ReducedProgram() {}

  /**
   * The variables and the objective stay: Σxₖ Fₖ − F₀ is semidefinite exactly when each of its
   * blocks is, and identical copies repeat one condition.
   */
  public static void write(Sdpa program, BlockForm form, OutputStream stream) throws IOException {
    check(program, form);
    List<Integer> kept = new ArrayList<>();
    List<Integer> scalars = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (int b = 0; b < form.sizes().size(); b++) {
      if (seen.add(form.classes().get(b))) {
        (form.sizes().get(b) == 1 ? scalars : kept).add(b);
      }
    }
    List<Integer> sizes = new ArrayList<>(kept.stream().map(form.sizes()::get).toList());
    if (!scalars.isEmpty()) {
      sizes.add(-scalars.size());
    }
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    out.write(program.objective().size() + "\n" + sizes.size() + "\n");
    out.write(sizes.stream().map(Object::toString).collect(Collectors.joining(" ", "", "\n")));
    out.write(
        program.objective().stream()
            .map(Object::toString)
            .collect(Collectors.joining(" ", "", "\n")));
    int[] starts = new int[form.sizes().size() + 1];
    for (int b = 0; b < form.sizes().size(); b++) {
      starts[b + 1] = starts[b] + form.sizes().get(b);
    }
    for (int k = 0; k < form.input().count(); k++) {
      Interrupts.check();
      Matrix matrix = form.transformed(k);
      for (int[] at : Shapes.positions(matrix)) {
        int found = Arrays.binarySearch(starts, at[0]);
        int b = found >= 0 ? found : -found - 2;
        boolean scalar = scalars.contains(b);
        if (at[0] <= at[1] && (scalar || kept.contains(b))) {
          int shift = (scalar ? scalars.indexOf(b) : 0) + 1 - starts[b];
          out.write(
              k
                  + " "
                  + (scalar ? sizes.size() : kept.indexOf(b) + 1)
                  + " "
                  + (at[0] + shift)
                  + " "
                  + (at[1] + shift)
                  + " "
                  + matrix.get(at[0], at[1]).real()
                  + "\n");
        }
      }
    }
    out.flush();
  }

  private static void check(Sdpa program, BlockForm form) {
    if (form.form() != Form.UNITARY
        || form.input().modulus().isPresent()
        || !form.basis().isReal()) {
      throw new InvalidInputException(
          "a program is reduced by an orthogonal matrix; use diagonalize --by unitary --over real");
    } else if (!form.input().matrices().equals(program.matrices().matrices())) {
      throw new InvalidInputException(
          "the form belongs to other matrices; decompose this program alone");
    }
  }
}
