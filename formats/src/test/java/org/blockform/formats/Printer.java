package org.blockform.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Prints matrices as a program or its user does. In a template, NAME is the name and SIZE the size,
 * BODY the rows, FLAT and COLUMNS all entries by rows and by columns, and TABLE a printed table.
 */
record Printer(String template, String row, String between, String unit, String root) {
  static final List<Printer> ALL =
      List.of(
          matlab("NAME = [BODY];"),
          matlab(">> NAME = [BODY]\n\nNAME =\n\nTABLE\n"),
          matlab("NAME =\n\nTABLE\n"),
          new Printer("NAME = [BODY]", "@| ", " % row\n  ", "i", "sqrt(@)"),
          python("NAME = np.array([BODY])", "j", "np.sqrt(@)"),
          python(">>> NAME = np.array([BODY])\n>>> NAME\narray([BODY])", "j", "np.sqrt(@)"),
          python("tensor([BODY], requires_grad=True)", "j", ""),
          python("NAME = Matrix([BODY])", "*I", "sqrt(@)"),
          python("sage: NAME = matrix(SR, SIZE, SIZE, [FLAT])", "*I", "sqrt(@)"),
          python("NAME := Matrix([BODY]):", "*I", "@^(1/2)"),
          python("gap> NAME := [BODY];\n[BODY]", "*E(4)", "ER(@)"),
          python("NAME := Matrix(Rationals(), SIZE, SIZE, [FLAT]);", "", ""),
          python("NAME <- matrix(c(COLUMNS), nrow = SIZE)", "i", "sqrt(@)"),
          new Printer("[BODY]", "[@| ]", "\n ", "j", ""),
          new Printer(
              "Quantum object: dims=[[SIZE], [SIZE]], type='oper'\nQobj data =\n[BODY]",
              "[@| ]",
              "\n ",
              "j",
              ""),
          new Printer("BODY\n", "[@|  ]", "\n", "*I", "sqrt(@)"),
          new Printer("BODY\n", "⎢@|  ⎥", "\n⎢ ⎥\n", "⋅ⅈ", "√@"),
          new Printer(
              "julia> NAME = [BODY]\nSIZE×SIZE Matrix{Any}:\nTABLE\n", "@| ", "; ", "im", ""),
          new Printer("NAME = {BODY};", "{@|, }", ", ", " I", "Sqrt[@]"),
          new Printer("NAME := <BODY>;", "<@| | >", ", ", "*I", "sqrt(@)"),
          new Printer("BODY\n", "@|,", "\n", "j", ""),
          new Printer(
              "$NAME = \\begin{pmatrix} BODY \\end{pmatrix}$",
              "@| & ",
              " \\\\\n",
              "i",
              "\\sqrt{@}"));

  /** The text of each matrix, with the JSON of all. */
  record Sample(List<String> parts, String json) {
    String text() {
      return String.join("\n", parts) + "\n";
    }
  }

  private static Printer matlab(String template) {
    return new Printer(template, "@| ", "; ", "i", "sqrt(@)");
  }

  private static Printer python(String template, String unit, String root) {
    return new Printer(template, "[@|, ]", ", ", unit, root);
  }

  Sample sample(Random random) {
    int n = 2 + random.nextInt(3);
    List<String> texts = new ArrayList<>();
    List<String> matrices = new ArrayList<>();
    for (int k = random.nextInt(3); k >= 0; k--) {
      List<String[]> entries = IntStream.range(0, n * n).mapToObj(at -> entry(random)).toList();
      List<String> own = entries.stream().map(entry -> entry[0]).toList();
      List<String> json = entries.stream().map(entry -> "\"" + entry[1] + "\"").toList();
      List<String> byColumns =
          IntStream.range(0, n * n).mapToObj(at -> own.get(at % n * n + at / n)).toList();
      matrices.add("[" + rows(json, n, "[@|,]", ",") + "]");
      texts.add(
          template
              .replace("NAME", "M" + k)
              .replace("SIZE", "" + n)
              .replace("BODY", rows(own, n, row, between))
              .replace("TABLE", rows(own, n, "  @|   ", "\n"))
              .replace("FLAT", String.join(", ", own))
              .replace("COLUMNS", String.join(", ", byColumns)));
    }
    return new Sample(texts, "{\"matrices\": " + matrices + "}");
  }

  /** A number in this dialect, and in the entry grammar. */
  private String[] entry(Random random) {
    int whole = random.nextInt(199) - 99;
    int small = 2 + random.nextInt(8);
    String plain =
        switch (random.nextInt(6)) {
          case 0 -> whole + "/" + small;
          case 1 -> whole + "." + small + (random.nextBoolean() ? "" : "e-3");
          case 2 ->
              unit.isEmpty() ? "0" : whole + (random.nextBoolean() ? "+" : "-") + small + "*i";
          case 3 -> root.isEmpty() ? "0" : (whole < 0 ? "-" : "") + "sqrt(" + small + ")";
          default -> "" + whole;
        };
    String own =
        plain.replace("*i", unit).replace("sqrt(" + small + ")", root.replace("@", "" + small));
    return new String[] {own, plain};
  }

  /** In the pattern of a row, @ is followed by | and the separator of the entries. */
  private static String rows(List<String> entries, int n, String pattern, String between) {
    int at = pattern.indexOf("@|");
    boolean closed = "]}>⎥".indexOf(pattern.charAt(pattern.length() - 1)) >= 0;
    int end = pattern.length() - (closed ? 1 : 0);
    UnaryOperator<String> framed = text -> pattern.substring(0, at) + text + pattern.substring(end);
    return IntStream.range(0, n)
        .mapToObj(
            i -> String.join(pattern.substring(at + 2, end), entries.subList(i * n, i * n + n)))
        .map(framed)
        .collect(Collectors.joining(between));
  }
}
