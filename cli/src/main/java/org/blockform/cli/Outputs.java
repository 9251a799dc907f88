package org.blockform.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.Verdict;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Over;
import org.blockform.formats.ResultFiles;
import org.blockform.formats.ResultWriter;
import org.blockform.formats.SemidefiniteProgram;

/** The files that -o names. They are checked before the work starts. */
final class Outputs {
  private static final String PROGRAM_ENDING = ".dat-s";
  private static final List<String> ALGEBRA_ENDINGS = List.of(".g", ".py", ".mpl", ".wl");
  private static final List<String> ENDINGS =
      Stream.concat(
              Stream.of(".json", ".npz", ".mat", ".mtx", ".tex", ".svg"), ALGEBRA_ENDINGS.stream())
          .toList();

  private final List<Path> paths;

  Outputs(Command command, Arguments arguments) {
    paths = arguments.all(Option.OUTPUT).stream().map(Inputs::path).distinct().toList();
    for (Path path : paths) {
      if (isProgram(path)) {
        checkReduction(command, arguments, path);
      } else {
        checkEnding(command, path);
      }
      ResultFiles.checkWritable(path);
      arguments.files().forEach(input -> checkDiffers(path, input));
      arguments.text(Option.COMMUTING).ifPresent(input -> checkDiffers(path, input));
      arguments.text(Option.CLUSTERS).ifPresent(input -> checkDiffers(path, input));
    }
  }

  List<Path> paths() {
    return paths;
  }

  /** Whether a file is for an algebra system, which wants exact numbers. */
  boolean wantsExact() {
    return paths.stream()
        .map(path -> path.toString().toLowerCase(Locale.ROOT))
        .anyMatch(name -> ALGEBRA_ENDINGS.stream().anyMatch(name::endsWith));
  }

  /** Whether a reduced semidefinite program is wanted. */
  boolean reducesProgram() {
    return paths.stream().anyMatch(Outputs::isProgram);
  }

  void save(
      Result result,
      ResultWriter writer,
      Optional<SemidefiniteProgram> program,
      Progress progress) {
    for (Path path : paths) {
      progress.begin("writing " + path.getFileName());
      if (isProgram(path)) {
        program.orElseThrow().writeReduced((BlockForm) result, path);
      } else {
        writer.write(path);
      }
    }
  }

  private static boolean isProgram(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(PROGRAM_ENDING);
  }

  private static void checkEnding(Command command, Path path) {
    Class<? extends Result> type =
        switch (command) {
          case ANALYZE -> Analysis.class;
          case SUBSPACES -> Subspaces.class;
          case COMMUTANT -> Commutant.class;
          case EQUIVALENT -> Equivalence.class;
          case VERIFY -> Verdict.class;
          default -> BlockForm.class;
        };
    if (!ResultFiles.supports(type, path)) {
      List<String> endings =
          ENDINGS.stream().filter(end -> ResultFiles.supports(type, Path.of("a" + end))).toList();
      throw new InvalidInputException(
          "cannot write %s: %s saves files that end in %s%s"
              .formatted(
                  path,
                  command.word(),
                  String.join(", ", endings),
                  command == Command.DIAGONALIZE ? ", " + PROGRAM_ENDING : ""));
    }
  }

  private static void checkReduction(Command command, Arguments arguments, Path path) {
    String refusal = "cannot write " + path + ": ";
    if (command != Command.DIAGONALIZE || arguments.files().size() != 1) {
      throw new InvalidInputException(
          refusal + "a reduced program comes from diagonalize with one SDPA file");
    } else if (arguments.by().orElse(By.UNITARY) != By.UNITARY
        || arguments.over().orElse(Over.REAL) != Over.REAL
        || arguments.has(Option.COMMUTING)
        || arguments.has(Option.MODULUS)
        || EnumSet.range(Option.MATRICES, Option.GRAPH).stream().anyMatch(arguments::has)
        || arguments.has(Option.CLUSTERS)) {
      throw new InvalidInputException(
          refusal
              + "a program is reduced over the reals by an orthogonal matrix; leave out --by,"
              + " --over, --modulus, --commuting, --matrices, --rows and the options of networks");
    }
  }

  static void checkDiffers(Path output, String name) {
    // The shell may have opened the output as standard input.
    Path input = name.equals("-") ? Path.of("/dev/stdin") : Inputs.path(name);
    try {
      if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
        throw new InvalidInputException(
            "cannot write " + output + ": it is an input file; choose another name");
      }
    } catch (IOException e) {
      throw new InvalidInputException("cannot write " + output + ": " + e.getMessage(), e);
    }
  }
}
