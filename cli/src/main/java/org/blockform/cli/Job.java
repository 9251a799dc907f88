package org.blockform.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.Verdict;
import org.blockform.core.MatrixSet;
import org.blockform.formats.ResultFiles;
import org.blockform.formats.SemidefiniteProgram;

/** One command on matrices: read them, ask the library, save the result and report it. */
final class Job {
  private final Command command;
  private final Arguments arguments;
  private final Console console;

  Job(Command command, Arguments arguments, Console console) {
    this.command = command;
    this.arguments = arguments;
    this.console = console;
  }

  int run() {
    Outputs outputs = new Outputs(command, arguments);
    Settings settings = new Settings(arguments, outputs.reducesProgram());
    Result result;
    String report;
    try (Progress progress = new Progress(console)) {
      Inputs inputs = new Inputs(console, progress, arguments.longInteger(Option.MODULUS));
      Optional<SemidefiniteProgram> program =
          outputs.reducesProgram()
              ? Optional.of(inputs.readProgram(arguments.files().get(0)))
              : Optional.empty();
      MatrixSet set = program.isPresent() ? program.get().matrices() : inputs.read(setFiles());
      Optional<MatrixSet> second =
          command == Command.EQUIVALENT
              ? Optional.of(inputs.read(arguments.files().subList(1, 2)))
              : Optional.empty();
      Blockform problem = settings.applyTo(set, progress);
      progress.begin("computing");
      result = compute(problem, second, settings, inputs);
      outputs.save(result, program, progress);
      progress.begin("preparing the report");
      List<Blockform> problems = new ArrayList<>(List.of(problem));
      second.ifPresent(other -> problems.add(settings.applyTo(other, progress)));
      report = arguments.has(Option.JSON) ? json(result) : text(result, problems, outputs);
    }
    if (arguments.has(Option.TOLERANCE) && result.isExact() && !arguments.has(Option.BACKEND)) {
      console.warn(
          "blockform: the backend "
              + result.backend()
              + " was chosen, which needs no tolerance; for noisy data add --backend double");
    }
    console.print(report);
    boolean no =
        (result instanceof Equivalence equivalence && !equivalence.isEquivalent())
            || (result instanceof Verdict verdict && !verdict.holds());
    return no ? Exit.SAYS_NO : Exit.ANSWERED;
  }

  private List<String> setFiles() {
    List<String> files = arguments.files();
    return switch (command) {
      case EQUIVALENT -> files.subList(0, 1);
      case VERIFY -> files.subList(1, files.size());
      default -> files;
    };
  }

  private Result compute(
      Blockform problem, Optional<MatrixSet> second, Settings settings, Inputs inputs) {
    Optional<By> by = settings.by();
    return switch (command) {
      case ANALYZE -> problem.analyze();
      case TRIANGULARIZE -> by.map(problem::triangularize).orElseGet(problem::triangularize);
      case DIAGONALIZE ->
          arguments
              .text(Option.COMMUTING)
              .map(file -> problem.diagonalize(inputs.readMatrix(file)))
              .or(() -> by.map(kind -> problem.diagonalize(kind)))
              .orElseGet(problem::diagonalize);
      case SUBSPACES ->
          arguments.integer(Option.DIMENSION).map(problem::subspaces).orElseGet(problem::subspaces);
      case COMMUTANT ->
          arguments.has(Option.HERMITIAN) ? problem.hermitianCommutant() : problem.commutant();
      case EQUIVALENT -> problem.equivalentTo(second.orElseThrow(), by.orElse(By.INVERTIBLE));
      case VERIFY -> JointVerdict.of(problem, Inputs.readClaims(arguments.files().get(0)));
      default -> throw new IllegalStateException(command + " takes no matrices");
    };
  }

  private String json(Result result) {
    boolean explained = arguments.has(Option.EXPLAIN);
    return (explained ? ResultFiles.explainedReport(result) : ResultFiles.report(result)) + "\n";
  }

  private String text(Result result, List<Blockform> problems, Outputs outputs) {
    Page page = new Page();
    if (result instanceof BlockForm form) {
      new FormReport(page).write(form);
    } else if (result instanceof Analysis analysis) {
      new AnalysisReport(page).write(analysis);
    } else if (result instanceof Subspaces subspaces) {
      new SubspacesReport(page).write(subspaces, arguments.integer(Option.DIMENSION));
    } else if (result instanceof Commutant commutant) {
      new QueryReport(page).write(commutant);
    } else if (result instanceof Equivalence equivalence) {
      new QueryReport(page).write(equivalence);
    } else if (result instanceof Verdict verdict) {
      new QueryReport(page).write(verdict);
    }
    if (arguments.has(Option.EXPLAIN)) {
      new ExplanationReport(page).write(result, problems);
    }
    String saved = outputs.paths().stream().map(Path::toString).collect(Collectors.joining(", "));
    return page + (saved.isEmpty() ? "" : "\nSaved " + saved + "\n");
  }
}
