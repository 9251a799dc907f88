package org.blockform.formats.internal.write;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;

/** A result as a script for an algebra system, which defines variables and prints nothing. */
final class AlgebraWriter {
  /** Past this size, a dense matrix in text is hundreds of megabytes. */
  private static final int MAX_DIMENSION = 5000;

  private final AlgebraSystem system;
  private final AlgebraText text;
  private final List<String> lines = new ArrayList<>();

  private AlgebraWriter(AlgebraSystem system, MatrixSet input) {
    this.system = system;
    text = new AlgebraText(system, input);
  }

  static void write(AlgebraSystem system, Result result, OutputStream out) throws IOException {
    if (result.input().dimension() > MAX_DIMENSION) {
      throw new InvalidInputException(
          "this format is dense, and takes sizes up to " + MAX_DIMENSION + "; use .json or .npz");
    }
    AlgebraWriter writer = new AlgebraWriter(system, result.input());
    writer.result(result);

    String arithmetic = result.isExact() ? "exact" : "rounded";
    String head =
        system
            .syntax
            .comment()
            .formatted(
                "Written by Blockform: "
                    + arithmetic
                    + ", over "
                    + result.over()
                    + ". The matrices act on columns.");
    for (String line : Iterables.concat(List.of(head), writer.text.definitions(), writer.lines)) {
      out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  private void result(Result result) {
    if (result instanceof BlockForm form) {
      form(form, "");
    } else if (result instanceof Analysis analysis) {
      Shapes.forms(analysis).forEach(form -> form(form, Shapes.word(form.form())));
      String best = Shapes.word(analysis.recommended().orElse(Form.INVERTIBLE));
      comment("The form to use");
      List.of("S", "sizes", "classes", "blocks")
          .forEach(name -> assign(name, prefixed(best, name)));
    } else if (result instanceof Subspaces subspaces) {
      comment("The columns of each matrix span an invariant subspace");
      assign(
          "subspaces",
          matrices(subspaces.listed().stream().map(InvariantSubspace::basis).toList()));
    } else if (result instanceof Commutant commutant) {
      comment("A basis of the commuting matrices");
      assign("basis", matrices(Shapes.savedBasis(commutant)));
    } else if (result instanceof Equivalence equivalence) {
      assign("equivalent", equivalence.isEquivalent() ? system.syntax.yes() : system.syntax.no());
      equivalence.basis().ifPresent(basis -> assign("S", text.matrix(basis)));
    }
  }

  private void form(BlockForm form, String prefix) {
    comment(Captions.title(form) + ". Finest: " + Shapes.word(form.finest()));
    assign(prefixed(prefix, "sizes"), text.list(form.sizes().stream().map(Object::toString), ", "));
    assign(
        prefixed(prefix, "classes"),
        text.list(form.classes().stream().map(Object::toString), ", "));
    assign(prefixed(prefix, "S"), text.matrix(form.basis()));
    comment("For each matrix A, the diagonal blocks of the inverse of S, times A, times S");
    Stream<String> blocks =
        IntStream.range(0, form.input().count()).mapToObj(k -> matrices(form.blocks(k)));
    assign(prefixed(prefix, "blocks"), text.list(blocks, ",\n "));
  }

  /** Mathematica has no underscores in names. */
  private static String prefixed(String prefix, String name) {
    return prefix.isEmpty()
        ? name
        : prefix + Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  private String matrices(List<Matrix> matrices) {
    return text.list(matrices.stream().map(text::matrix), ",\n ");
  }

  private void comment(String words) {
    lines.add(system.syntax.comment().formatted(words + "."));
  }

  private void assign(String name, String value) {
    lines.add(system.syntax.assignment().formatted(name, value));
  }
}
