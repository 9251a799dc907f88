package org.blockform.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.Verdict;
import org.blockform.core.MatrixSet;
import org.blockform.formats.Network;
import org.blockform.formats.ResultWriter;
import org.blockform.formats.SemidefiniteProgram;
import org.blockform.formats.internal.read.saved.ClaimReader;
import org.blockform.formats.internal.read.saved.SavedNodes;
import org.blockform.formats.internal.read.source.Source;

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
    Settings settings = new Settings(arguments, outputs.reducesProgram(), outputs.wantsExact());
    Result result;
    String report;
    Preloading preloading = new Preloading(arguments);
    try (preloading;
        Progress progress = new Progress(console)) {
      Inputs inputs = new Inputs(console, progress, arguments);
      Optional<SemidefiniteProgram> program =
          outputs.reducesProgram()
              ? Optional.of(inputs.readProgram(arguments.files().get(0)))
              : Optional.empty();
      Inputs.Input input =
          program.isPresent()
              ? new Inputs.Input(program.get().matrices(), Optional.empty())
              : inputs.read(setFiles());
      Optional<MatrixSet> second =
          command == Command.EQUIVALENT
              ? Optional.of(inputs.read(arguments.files().subList(1, 2)).set())
              : Optional.empty();
      inputs.values.checkAllOccur();
      Blockform problem = settings.applyTo(input.set(), progress);
      progress.begin("computing");
      result =
          command == Command.VERIFY
              ? verify(problem, input.network(), inputs, progress)
              : compute(problem, second, settings, inputs);
      ResultWriter writer = writer(result, input.network());
      List<String> notes =
          Stream.concat(
                  hint(result, settings).stream(),
                  outputs.paths().stream().map(writer::departures).flatMap(List::stream))
              .distinct()
              .toList();
      outputs.save(result, writer.notes(notes), program, progress);
      progress.begin("preparing the report");
      console.deliver(result, writer.notes(notes));
      List<Blockform> problems = new ArrayList<>(List.of(problem));
      second.ifPresent(other -> problems.add(settings.applyTo(other, progress)));
      report =
          arguments.has(Option.JSON)
              ? json(writer.notes(notes))
              : text(result, problems, input.network()) + saved(outputs.paths(), notes);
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

  /** Who names the kind of S knows that there are two. In Python, a note is a warning. */
  private Optional<String> hint(Result result, Settings settings) {
    return settings.by().isPresent() || console instanceof ServedConsole
        ? Optional.empty()
        : InvertibleHint.after(result);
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
              .or(() -> settings.sizes().map(problem::fit))
              .or(() -> by.map(kind -> problem.diagonalize(kind)))
              .orElseGet(problem::diagonalize);
      case SUBSPACES ->
          arguments.integer(Option.DIMENSION).map(problem::subspaces).orElseGet(problem::subspaces);
      case COMMUTANT ->
          arguments.has(Option.HERMITIAN) ? problem.hermitianCommutant() : problem.commutant();
      case EQUIVALENT -> problem.equivalentTo(second.orElseThrow(), by.orElse(By.INVERTIBLE));
      default -> throw new IllegalStateException(command + " takes no matrices");
    };
  }

  private Verdict verify(
      Blockform problem, Optional<Network> network, Inputs inputs, Progress progress) {
    progress.begin("reading the saved result");
    Source saved = inputs.saved(arguments.files().get(0));
    List<Claim> claims = saved.read(ClaimReader::readAll);
    Verdict verdict =
        JointVerdict.of(problem, claims.stream().map(console.attachments()::completed).toList());
    return network
        .flatMap(
            known -> saved.read(file -> SavedNodes.conflict(file, known.nodes(), known.clusters())))
        .map(reason -> JointVerdict.overruled(verdict, reason))
        .orElse(verdict);
  }

  private ResultWriter writer(Result result, Optional<Network> network) {
    ResultWriter writer = ResultWriter.of(result);
    writer = command == Command.VERIFY ? writer : network.map(writer::network).orElse(writer);
    writer = arguments.has(Option.FACTORED) ? writer.factored() : writer;
    return arguments.has(Option.SPARSE) ? writer.sparse() : writer;
  }

  private String json(ResultWriter writer) {
    return (arguments.has(Option.EXPLAIN) ? writer.explainedReport() : writer.report()) + "\n";
  }

  private String text(Result result, List<Blockform> problems, Optional<Network> network) {
    Page page = new Page();
    if (result instanceof BlockForm form) {
      new FormReport(page, network).write(form);
    } else if (result instanceof Analysis analysis) {
      new AnalysisReport(page, network).write(analysis);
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
    return page.toString();
  }

  private static String saved(List<Path> paths, List<String> notes) {
    Page page = new Page();
    page.notes(notes);
    if (!paths.isEmpty()) {
      page.paragraph(
          "Saved " + paths.stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
    return page.toString();
  }
}
