package org.blockform.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.ProgramSolution;
import org.blockform.formats.ResultFiles;
import org.blockform.formats.SemidefiniteProgram;
import org.blockform.sdp.CheckedSolution;
import org.blockform.sdp.Reducer;
import org.blockform.sdp.Reduction;

/** The commands on a semidefinite program: reduce and lift. */
final class ProgramJob {
  private static final String STANDARD_INPUT = "standard input";

  private final Command command;
  private final Arguments arguments;
  private final Console console;
  private final List<Path> outputs;

  ProgramJob(Command command, Arguments arguments, Console console) {
    this.command = command;
    this.arguments = arguments;
    this.console = console;
    outputs = arguments.all(Option.OUTPUT).stream().map(Inputs::path).distinct().toList();
  }

  int run() {
    outputs.forEach(this::checkOutput);
    if (arguments.files().equals(List.of("-", "-"))) {
      throw new InvalidInputException("standard input (-) can be read only once");
    }
    String report;
    try (Progress progress = new Progress(console)) {
      Reduction reduction = reduce(arguments.files().get(0), progress);
      ProgramReport reports = new ProgramReport(reduction, outputs, arguments.has(Option.JSON));
      if (command == Command.REDUCE) {
        progress.begin("writing");
        outputs.forEach(reduction.reduced()::write);
        report = reports.ofReduction();
      } else {
        progress.begin("lifting");
        CheckedSolution lifted = lift(reduction, arguments.files().get(1));
        progress.begin("writing");
        outputs.forEach(lifted.solution()::write);
        report = reports.ofLift(lifted);
      }
    }
    console.print(report);
    return Exit.ANSWERED;
  }

  private Reduction reduce(String file, Progress progress) {
    progress.begin("reading");
    SemidefiniteProgram program =
        file.equals("-")
            ? SemidefiniteProgram.read(console.in(), STANDARD_INPUT)
            : SemidefiniteProgram.read(Inputs.path(file));
    Reducer reducer = Reducer.of(program).listener(progress);
    reducer = arguments.text(Option.BACKEND).map(reducer::backend).orElse(reducer);
    reducer = arguments.decimal(Option.TOLERANCE).map(reducer::tolerance).orElse(reducer);
    reducer = arguments.longInteger(Option.SEED).map(reducer::seed).orElse(reducer);
    return about(file, reducer::reduce);
  }

  private CheckedSolution lift(Reduction reduction, String file) {
    ProgramSolution solution;
    try {
      solution =
          file.equals("-")
              ? ProgramSolution.read(reduction.reduced(), console.in(), STANDARD_INPUT)
              : ProgramSolution.read(reduction.reduced(), Inputs.path(file));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage()
              + "\nGive lift the original program, a solution of the reduced one, and the tolerance of reduce.",
          e);
    }
    return about(file, () -> reduction.lift(solution));
  }

  private static <T> T about(String file, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          (file.equals("-") ? STANDARD_INPUT : file) + ": " + e.getMessage(), e);
    }
  }

  private void checkOutput(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (command == Command.REDUCE && !name.matches("(?s).*\\.(dat-s|mat)")) {
      throw new InvalidInputException(
          "cannot write " + path + ": reduce saves files that end in .dat-s, .mat");
    } else if (command == Command.LIFT && name.matches("(?s).*\\.(dat-s|json|npz|mtx|tex|svg)")) {
      throw new InvalidInputException(
          "cannot write " + path + ": lift saves CSDP's format, as in .sol, or .mat");
    }
    if (command == Command.LIFT) {
      ProgramSolution.checkWritable(path);
    } else {
      ResultFiles.checkWritable(path);
    }
    arguments.files().forEach(input -> Outputs.checkDiffers(path, input));
  }
}
