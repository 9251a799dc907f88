package org.blockform.formats.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;

/** Writes a LaTeX document, with ruled blocks and direct sums as the paper has them. */
final class TexWriter {
  private static final int LARGEST = 32;
  private static final int MOST = 24;
  private static final String PREAMBLE =
      """
      \\documentclass{article}
      \\usepackage[margin=2cm]{geometry}
      \\usepackage{amsmath,graphicx}
      \\renewcommand{\\arraystretch}{1.2}
      \\setlength{\\parindent}{0pt}
      \\setlength{\\parskip}{1ex}
      % A displayed formula, made smaller if it is wider than the page.
      \\newcommand{\\fit}[1]{\\[\\sbox0{$#1$}%
        \\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi\\]}
      \\begin{document}
      """;

  private final StringBuilder tex = new StringBuilder(PREAMBLE);
  private final TexText text = new TexText();
  private final Result result;
  private final boolean small;

  private TexWriter(Result result) {
    this.result = result;
    small = result.input().dimension() <= LARGEST;
  }

  static void write(Result result, OutputStream out) throws IOException {
    TexWriter writer = new TexWriter(result);
    if (result instanceof BlockForm form) {
      writer.form(form);
    } else if (result instanceof Analysis analysis) {
      Shapes.forms(analysis).forEach(writer::form);
    } else if (result instanceof Equivalence equivalence) {
      writer.section(
          "Equivalence",
          equivalence.isEquivalent()
              ? "The sets are equivalent: $S^{-1}A_kS=B_k$"
              : "The sets are not equivalent");
      writer.some(
          equivalence.basis().isPresent() ? 1 : 0,
          k -> "S = " + writer.matrix(equivalence.basis().orElseThrow()));
    } else if (result instanceof Commutant commutant) {
      writer.section(
          commutant.isHermitian() ? "Hermitian commutant" : "Commutant",
          "Dimension " + commutant.dimension());
      writer.some(
          commutant.dimension(),
          k -> "X_{" + (k + 1) + "} = " + writer.matrix(commutant.basis().get(k)));
    } else if (result instanceof Subspaces subspaces) {
      writer.subspaces(subspaces);
    }
    writer.end();
    out.write(writer.tex.toString().getBytes(StandardCharsets.UTF_8));
  }

  private void form(BlockForm form) {
    section(
        Captions.title(form),
        Captions.structure(form) + " (finest: " + Shapes.word(form.finest()) + ")");
    some(1, unused -> "S = " + matrix(form.basis()));
    some(
        small ? form.input().count() : 0,
        k -> {
          String right =
              form.form() == Form.TRIANGULAR
                  ? ruled(form.transformed(k), form.sizes(), dust(List.of(form.transformed(k))))
                  : directSum(form.blocks(k));
          return (form.by() == By.UNITARY ? "S^{*}" : "S^{-1}")
              + " "
              + TexText.name(form.input().names().get(k))
              + "\\, S = "
              + right;
        });
  }

  private void subspaces(Subspaces subspaces) {
    section(
        "Invariant subspaces",
        "There are "
            + (subspaces.isFinite() ? "finitely" : "infinitely")
            + " many. Each is given by columns that span it");
    List<Subspaces.Family> minimal = subspaces.minimal();
    tex.append("The minimal ones, by class, for any coefficients that are not all zero:\n");
    some(
        minimal.size(),
        k -> {
          List<Matrix> bases = minimal.get(k).bases();
          String sum =
              IntStream.range(0, Math.min(bases.size(), MOST / 4))
                  .mapToObj(
                      j -> (bases.size() > 1 ? "c_{" + (j + 1) + "}" : "") + matrix(bases.get(j)))
                  .collect(Collectors.joining(" + "));
          return "M_{" + (k + 1) + "} = " + sum + (bases.size() > MOST / 4 ? " + \\cdots" : "");
        });
    List<InvariantSubspace> listed = subspaces.listed();
    if (small && !listed.isEmpty()) {
      tex.append(subspaces.isComplete() ? "The whole list:\n" : "Some others:\n");
      some(
          listed.size(),
          k ->
              "V_{"
                  + k
                  + "} = "
                  + (listed.get(k).dimension() == 0 ? "0" : matrix(listed.get(k).basis())));
    }
  }

  private void section(String title, String summary) {
    tex.append("\\section*{").append(title).append("}\n").append(summary).append(".\n");
    tex.append("Field: ").append(TexText.escaped(result.over())).append(".\n\n");
  }

  /** Displays the first of so many formulas, where they fit a page. */
  private void some(long count, IntFunction<String> formulas) {
    for (int k = 0; small && k < Math.min(count, MOST); k++) {
      Interrupts.check();
      display(formulas.apply(k));
    }
    if (count > MOST && small) {
      tex.append(count - MOST).append(" more are left out; the JSON result has them all.\n\n");
    }
  }

  private void display(String formula) {
    tex.append("\\fit{").append(formula).append("}\n");
  }

  private void end() {
    if (!small) {
      tex.append("Matrices larger than ")
          .append(LARGEST)
          .append(" are left out; the JSON result has them all.\n");
    } else if (!result.isExact() || text.shortened()) {
      tex.append(result.isExact() ? "Long entries" : "Entries")
          .append(" are rounded to five digits.\n");
    }
    if (tex.indexOf("\\zeta_") >= 0) {
      tex.append("Here $\\zeta_n = e^{2\\pi i/n}$.\n");
    }
    text.roots()
        .forEach(
            (root, name) -> {
              String polynomial = Roots.polynomial(root);
              String near =
                  text.entry(
                      Value.of(root.real().doubleValue(), root.imaginary().doubleValue()),
                      false,
                      0);
              String equation =
                  polynomial.length() > 400
                      ? "a polynomial of degree " + (root.polynomial().size() - 1)
                      : "$" + TexText.formula(polynomial) + "$";
              tex.append("\n$")
                  .append(TexText.formula(name))
                  .append(" \\approx ")
                  .append(near)
                  .append("$ is a root of ")
                  .append(equation)
                  .append(".\n");
            });
    tex.append("\\end{document}\n");
  }

  private String directSum(List<Matrix> blocks) {
    double dust = dust(blocks);
    return blocks.stream()
        .map(block -> ruled(block, List.of(block.columns()), dust))
        .collect(Collectors.joining(" \\oplus\n"));
  }

  private String matrix(Matrix matrix) {
    return ruled(matrix, List.of(matrix.columns()), dust(List.of(matrix)));
  }

  private String ruled(Matrix matrix, List<Integer> sizes, double dust) {
    BitSet ruled = new BitSet();
    for (int b = 0, end = 0; b + 1 < sizes.size(); b++) {
      end += sizes.get(b);
      ruled.set(end);
    }
    StringBuilder out = new StringBuilder("\\left(\\begin{array}{");
    out.append(sizes.stream().map("c"::repeat).collect(Collectors.joining("|"))).append("}\n");
    for (int row = 0; row < matrix.rows(); row++) {
      out.append(row == 0 ? "" : ruled.get(row) ? " \\\\ \\hline\n" : " \\\\\n");
      for (int column = 0; column < matrix.columns(); column++) {
        out.append(column == 0 ? "" : " & ")
            .append(text.entry(matrix.get(row, column), result.isExact(), dust));
      }
    }
    return out.append("\n\\end{array}\\right)").toString();
  }

  /** The size below which a floating entry is left over from rounding. */
  private double dust(List<Matrix> matrices) {
    double largest = 0;
    for (Matrix matrix : result.isExact() ? List.<Matrix>of() : matrices) {
      for (int[] at : Shapes.positions(matrix)) {
        Value entry = matrix.get(at[0], at[1]);
        largest = Math.max(largest, Math.hypot(entry.real(), entry.imaginary()));
      }
    }
    return 1e-13 * largest;
  }
}
