package org.blockform.formats;

import java.io.InputStream;
import java.nio.file.Path;
import org.blockform.BlockForm;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.Sdpa;
import org.blockform.formats.internal.read.Source;
import org.blockform.formats.internal.write.ReducedProgram;
import org.blockform.formats.internal.write.WholeFile;

/**
 * A semidefinite program in SDPA sparse form: minimise c·x such that x₁F₁ + … + xₘFₘ − F₀ is
 * positive semidefinite. Immutable.
 *
 * <pre>{@code
 * SemidefiniteProgram program = SemidefiniteProgram.read(Path.of("problem.dat-s"));
 * BlockForm form = Blockform.of(program.matrices()).over(Over.REAL).diagonalize();
 * program.writeReduced(form, Path.of("reduced.dat-s"));
 * }</pre>
 */
public final class SemidefiniteProgram {
  private final Sdpa program;

  private SemidefiniteProgram(Sdpa program) {
    this.program = program;
  }

  /**
   * {@return the program in a file}
   *
   * @param file in SDPA sparse format, whatever its ending
   * @throws InvalidInputException if it is not
   */
  public static SemidefiniteProgram read(Path file) {
    return new SemidefiniteProgram(Source.of(file).read(Sdpa::read));
  }

  /**
   * {@return the program in a stream, which is read to its end and left open}
   *
   * @param stream in SDPA sparse format
   * @param name stands for the stream in messages
   * @throws InvalidInputException if it is not in that format
   */
  public static SemidefiniteProgram read(InputStream stream, String name) {
    return new SemidefiniteProgram(Source.of(stream, name).read(Sdpa::read));
  }

  /** {@return F₀…Fₘ, sparse, with the names F0, F1, …} */
  public MatrixSet matrices() {
    return program.matrices();
  }

  /**
   * Saves the reduced program, whole or not at all. It has the same variables, feasible set and
   * optimum, with one copy of each class of blocks.
   *
   * @param form the unitary form of {@link #matrices}, with a real S
   * @param file where to write it
   * @throws InvalidInputException if the form is any other, or the file cannot be written
   */
  public void writeReduced(BlockForm form, Path file) {
    WholeFile.checkWritable(file);
    WholeFile.write(file, out -> ReducedProgram.write(program, form, out));
  }
}
