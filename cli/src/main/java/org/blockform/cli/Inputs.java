package org.blockform.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.blockform.Claim;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.formats.MatrixFiles;
import org.blockform.formats.ResultFiles;
import org.blockform.formats.SemidefiniteProgram;

/** Reads the matrices that a command line names. */
final class Inputs {
  private static final String STANDARD_INPUT = "-";

  private final Console console;
  private final Progress progress;
  private final Optional<Long> modulus;
  private boolean consumed;

  Inputs(Console console, Progress progress, Optional<Long> modulus) {
    this.console = console;
    this.progress = progress;
    this.modulus = modulus;
  }

  static Path path(String name) {
    if (name.isEmpty()) {
      throw new InvalidInputException("a file name is empty; check for a variable that is not set");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InvalidInputException(name + ": not a file name: " + e.getReason(), e);
    }
  }

  MatrixSet read(List<String> files) {
    progress.begin("reading");
    return reduced(
        files.contains(STANDARD_INPUT)
            ? MatrixFiles.join(files.stream().map(this::readOne).toList())
            : MatrixFiles.read(files.stream().map(Inputs::path).toList()));
  }

  /** Reads a file that must hold exactly one matrix. */
  Matrix readMatrix(String file) {
    MatrixSet set = read(List.of(file));
    if (set.count() != 1) {
      throw new InvalidInputException(
          file + " holds " + set.count() + " matrices, but --commuting takes a file with one");
    }
    return set.matrices().get(0);
  }

  static List<Claim> readClaims(String file) {
    if (file.equals(STANDARD_INPUT)) {
      throw new InvalidInputException("the saved result must be a file, not standard input");
    }
    return ResultFiles.readClaims(path(file));
  }

  SemidefiniteProgram readProgram(String file) {
    progress.begin("reading");
    try {
      return file.equals(STANDARD_INPUT)
          ? SemidefiniteProgram.read(console.in(), "standard input")
          : SemidefiniteProgram.read(path(file));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage() + "\nAn output in .dat-s needs an input in SDPA sparse format.", e);
    }
  }

  /** Applies --modulus, which must not contradict a prime that the files name. */
  private MatrixSet reduced(MatrixSet set) {
    if (modulus.isEmpty()) {
      return set;
    }
    long prime = modulus.get();
    if (set.modulus().orElse(prime) != prime) {
      throw new InvalidInputException(
          "the input is over GF(%d), but --modulus is %d; leave that option out"
              .formatted(set.modulus().getAsLong(), prime));
    }
    return set.modulo(prime);
  }

  private MatrixSet readOne(String file) {
    if (!file.equals(STANDARD_INPUT)) {
      return MatrixFiles.read(path(file));
    } else if (consumed) {
      throw new InvalidInputException("standard input (-) can be read only once");
    }
    consumed = true;
    progress.pause();
    MatrixSet set = MatrixFiles.read(console.in(), "standard input");
    progress.begin("reading");
    return set;
  }
}
