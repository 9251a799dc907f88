package org.blockform.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.formats.Network;

/** The three forms side by side, and which one to use. */
final class AnalysisReport {
  private final Page page;
  private final FormReport formReport;

  AnalysisReport(Page page, Optional<Network> network) {
    this.page = page;
    formReport = new FormReport(page, network);
  }

  static List<BlockForm> forms(Analysis analysis) {
    List<BlockForm> forms = new ArrayList<>(List.of(analysis.triangular()));
    analysis.unitary().ifPresent(forms::add);
    forms.add(analysis.invertible());
    return forms;
  }

  void write(Analysis analysis) {
    List<BlockForm> forms = forms(analysis);
    page.line(
        "The finest block forms"
            + FormReport.independence(analysis)
                .map(words -> " by an S that is " + words)
                .orElse(""));
    page.line("");
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("form", "blocks", "classes", "finest", "residual", "sizes"));
    forms.forEach(form -> rows.add(row(form)));
    page.table(rows);
    page.line("");
    page.provenance(analysis);
    page.paragraph(
        "Fully triangularizable: %s. Fully diagonalizable: %s."
            .formatted(
                answer(analysis.isTriangularizable(), analysis.triangular()),
                answer(analysis.isDiagonalizable(), analysis.invertible())));
    forms.stream()
        .filter(form -> form.sizes().size() == 1)
        .forEach(form -> page.line(FormReport.headline(form)));
    analysis.recommended().ifPresent(form -> page.line(advice(form, analysis)));
    Optional<BlockForm> recommended =
        forms.stream()
            .filter(form -> analysis.recommended().equals(Optional.of(form.form())))
            .findFirst();
    recommended.ifPresent(formReport::clusters);
    page.notes(analysis.notes());
    recommended.ifPresent(formReport::matrices);
  }

  private static List<String> row(BlockForm form) {
    String name =
        switch (form.form()) {
          case TRIANGULAR -> "triangular";
          case UNITARY -> "diagonal, unitary";
          case INVERTIBLE -> "diagonal, invertible";
        };
    return List.of(
        name,
        Integer.toString(form.sizes().size()),
        Integer.toString(FormReport.classesOf(form).size()),
        Wording.lowerCase(form.finest()),
        Decimals.rounded(form.residual(), 2),
        Wording.list(form.sizes()));
  }

  private static String answer(boolean yes, BlockForm form) {
    if (yes || form.finest() == Finest.UNKNOWN) {
      return yes ? "yes" : "unknown";
    } else if (FormReport.independence(form).isEmpty()) {
      return "no";
    }
    return "not by a constant S"
        + form.generic()
            .filter(
                generic ->
                    generic.sizes().size() == form.input().dimension()
                        || generic.finest() != Finest.UNKNOWN)
            .map(
                generic ->
                    (generic.sizes().size() == form.input().dimension()
                            ? ", but yes at "
                            : ", nor at ")
                        + Wording.point(generic.at()))
            .orElse("");
  }

  private static String advice(Form form, Analysis analysis) {
    return switch (form) {
      case TRIANGULAR -> "Use triangularize: only the triangular form has several blocks.";
      case UNITARY -> "Use diagonalize --by unitary: no invertible matrix splits the set further.";
      case INVERTIBLE ->
          "Use diagonalize --by invertible: "
              + (analysis.unitary().isPresent()
                  ? "it is finer than the unitary form."
                  : "this field has no unitary form.");
    };
  }
}
