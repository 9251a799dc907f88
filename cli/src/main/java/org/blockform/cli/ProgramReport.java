package org.blockform.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.blockform.BlockType;
import org.blockform.formats.SemidefiniteProgram;
import org.blockform.sdp.CheckedSolution;
import org.blockform.sdp.Reduction;

/** What reduce and lift print, for a person or as JSON. */
final class ProgramReport {
  /** Solvers aim at 1e-8, so a user should hear of an error or a gap that is far larger. */
  private static final double ACCURATE = 1e-6;

  private final Reduction reduction;
  private final List<Path> outputs;
  private final boolean json;
  private final List<String> notes;

  ProgramReport(Reduction reduction, List<Path> outputs, boolean json) {
    this.reduction = reduction;
    this.outputs = outputs;
    this.json = json;
    notes = new ArrayList<>(reduction.notes());
  }

  String ofReduction() {
    noteSigns();
    Map<String, Object> before = measures(reduction.original());
    Map<String, Object> after = measures(reduction.reduced());
    if (reduction.reduced().objective().length == 0) {
      notes.add(
          "No constraint is left, so the optimum is 0 or there is none; solvers may refuse the file.");
    }
    List<String> types = reduction.types().stream().map(Wording::lowerCase).toList();
    if (json) {
      Map<String, Object> keys = new LinkedHashMap<>();
      keys.put("reduced", reduction.isReduced());
      keys.put("before", before);
      keys.put("after", after);
      keys.put("sizes", reduction.sizes());
      keys.put("copies", reduction.copies());
      keys.put("types", types);
      keys.put("residual", reduction.residual());
      return json("reduction", keys);
    }
    Page page = new Page();
    page.line(
        reduction.isReduced()
            ? "Reduced to a program with the same optimum."
            : "Nothing to reduce: the program stays as it was.");
    page.line("");
    List<List<String>> rows = new ArrayList<>(List.of(List.of("", "before", "after")));
    before.forEach(
        (key, value) -> rows.add(List.of(key, text(value), text(after.getOrDefault(key, "")))));
    page.table(rows);
    page.line("");
    if (reduction.isReduced()) {
      page.fact("copies", Wording.list(reduction.copies()));
      if (!reduction.types().stream().allMatch(BlockType.REAL::equals)) {
        page.fact("types", Wording.list(types));
      }
      page.fact("residual", Decimals.rounded(reduction.residual(), 1));
    }
    page.fact(
        "backend",
        reduction.backend() + ", tolerance " + Decimals.rounded(reduction.tolerance(), 6));
    return finished(page);
  }

  String ofLift(CheckedSolution lifted) {
    boolean feasible = lifted.infeasibility() <= ACCURATE;
    boolean optimal = Math.abs(lifted.gap()) <= ACCURATE;
    if (!feasible) {
      notes.add(
          "The solution is feasible only to " + Decimals.rounded(lifted.infeasibility(), 1) + ".");
    }
    if (!optimal) {
      notes.add(
          "The gap is "
              + Decimals.rounded(lifted.gap(), 1)
              + ", so the solver stopped short of the optimum.");
    }
    boolean sedumi = reduction.original().isSedumi();
    if (sedumi) {
      notes.add("The objectives have SeDuMi's sign, which is the opposite of SDPA's and CSDP's.");
    }
    double primal = sedumi ? 0 - lifted.objectiveOfY() : lifted.objectiveOfY();
    double dual = sedumi ? 0 - lifted.objectiveOfX() : lifted.objectiveOfX();
    if (json) {
      Map<String, Object> errors = new LinkedHashMap<>();
      errors.put("equations", lifted.equationError());
      errors.put("Y", lifted.errorOfY());
      errors.put("slack", lifted.errorOfSlack());
      Map<String, Object> keys = new LinkedHashMap<>();
      keys.put("primal", primal);
      keys.put("dual", dual);
      keys.put("gap", lifted.gap());
      keys.put("errors", errors);
      return json("lift", keys);
    }
    Page page = new Page();
    page.line(
        "Lifted to a "
            + (feasible ? "" : "nearly ")
            + "feasible"
            + (optimal ? " and optimal" : "")
            + " solution of the original program.");
    page.line("");
    page.fact("primal", Decimals.rounded(primal, 9) + (sedumi ? " (c·x)" : " (tr F₀Y)"));
    page.fact("dual", Decimals.rounded(dual, 9) + (sedumi ? " (b·y)" : " (c·x)"));
    page.fact("gap", Decimals.rounded(lifted.gap(), 1));
    page.fact(
        "errors",
        "%s in the equations, %s in Y ⪰ 0, %s in slack ⪰ 0"
            .formatted(
                Decimals.rounded(lifted.equationError(), 1),
                Decimals.rounded(lifted.errorOfY(), 1),
                Decimals.rounded(lifted.errorOfSlack(), 1)));
    return finished(page);
  }

  private void noteSigns() {
    for (Path path : outputs) {
      boolean sedumi = path.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
      if (sedumi != reduction.original().isSedumi()) {
        notes.add(
            "SeDuMi minimises what SDPA maximises, so the optimum of "
                + path.getFileName()
                + " has the opposite sign.");
      }
    }
  }

  /** The variables are the distinct entries of Y. */
  private static Map<String, Object> measures(SemidefiniteProgram program) {
    Map<String, Object> measures = new LinkedHashMap<>();
    long entries =
        program.blocks().stream()
            .mapToLong(size -> size < 0 ? -size : size * (size + 1L) / 2)
            .sum();
    measures.put("blocks", program.blocks());
    measures.put("variables", entries - program.freeVariables());
    measures.put("constraints", program.objective().length);
    measures.put(
        "nonzeros",
        program.matrices().matrices().stream()
            .mapToLong(matrix -> matrix.nonZeros().count())
            .sum());
    return measures;
  }

  private static String text(Object measure) {
    if (measure instanceof List<?> blocks) {
      return Wording.list(
          blocks.stream().map(size -> size.toString().replace("-", "diagonal ")).toList());
    }
    return measure.toString();
  }

  private String finished(Page page) {
    page.notes(notes);
    if (!outputs.isEmpty()) {
      page.paragraph(
          "Saved " + outputs.stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
    return page.toString();
  }

  private String json(String kind, Map<String, Object> own) {
    Map<String, Object> keys = new LinkedHashMap<>(Map.of("format", 1));
    keys.put("kind", kind);
    keys.putAll(own);
    keys.put("backend", reduction.backend());
    keys.put("tolerance", reduction.tolerance());
    keys.put("seed", reduction.seed());
    keys.put("seconds", reduction.seconds());
    keys.put("notes", notes);
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = new JsonFactory().createGenerator(text)) {
      write(keys, generator);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
