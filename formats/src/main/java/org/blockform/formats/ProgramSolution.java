package org.blockform.formats;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.formats.internal.read.program.BlockLayout;
import org.blockform.formats.internal.read.program.ProgramPoint;
import org.blockform.formats.internal.read.source.Source;
import org.blockform.formats.internal.write.SdpaWriter;
import org.blockform.formats.internal.write.SedumiWriter;
import org.blockform.formats.internal.write.WholeFile;

/**
 * Values for both sides of a {@link SemidefiniteProgram}: x and Y. They have the shape of the
 * program, but need be neither feasible nor optimal. Immutable.
 */
public final class ProgramSolution {
  private final SemidefiniteProgram program;
  private final ProgramPoint point;

  private ProgramSolution(SemidefiniteProgram program, ProgramPoint point) {
    this.program = program;
    this.point = point;
  }

  /**
   * {@return a solution with these values}
   *
   * @param program what they are for
   * @param x a number for each of F₁…Fₘ
   * @param y real, symmetric, and zero outside the program's blocks
   * @throws InvalidInputException if the values have another shape
   */
  public static ProgramSolution of(SemidefiniteProgram program, double[] x, Matrix y) {
    int count = program.content().objective().size();
    if (x.length != count || !Arrays.stream(x).allMatch(Double::isFinite)) {
      throw new InvalidInputException("x must have " + count + " finite entries");
    }
    Matrix stored = new BlockLayout(program.blocks()).checked("Y", y);
    return new ProgramSolution(program, ProgramPoint.of(program.content(), x, stored));
  }

  /**
   * {@return the solution in a file}
   *
   * @param program what it solves
   * @param file in CSDP's format, or a MAT-file with SeDuMi's x and y
   * @throws InvalidInputException if it has another shape, or a slack that its x does not give
   */
  public static ProgramSolution read(SemidefiniteProgram program, Path file) {
    return read(program, Source.of(file));
  }

  /**
   * {@return the solution in a stream, which is read to its end and left open}
   *
   * @param program what it solves
   * @param stream in one of the formats of a file
   * @param name stands for the stream in messages
   * @throws InvalidInputException if it has another shape, or a slack that its x does not give
   */
  public static ProgramSolution read(SemidefiniteProgram program, InputStream stream, String name) {
    return read(program, Source.of(stream, name));
  }

  private static ProgramSolution read(SemidefiniteProgram program, Source source) {
    return new ProgramSolution(
        program, source.read(content -> ProgramPoint.read(content, program.content())));
  }

  /** {@return the program that these values are for} */
  public SemidefiniteProgram program() {
    return program;
  }

  /** {@return a new array of x₁…xₘ} */
  public double[] x() {
    return point.x().toArray();
  }

  /** {@return x₁F₁ + … + xₘFₘ − F₀} */
  public Matrix slack() {
    return point.slack();
  }

  /** {@return Y, with all its blocks along the diagonal} */
  public Matrix y() {
    return point.y();
  }

  /**
   * Refuses a path that {@link #write} could not use, so that no work is done in vain.
   *
   * @param file where a solution will go
   * @throws InvalidInputException if it cannot be written
   */
  public static void checkWritable(Path file) {
    WholeFile.checkWritable(file);
  }

  /**
   * Saves the solution, whole or not at all.
   *
   * @param file gets SeDuMi's x, y and z if it ends in {@code .mat}, and CSDP's format otherwise
   * @throws InvalidInputException if it cannot be written
   */
  public void write(Path file) {
    WholeFile.checkWritable(file);
    WholeFile.write(
        file,
        SemidefiniteProgram.isMatFile(file)
            ? out -> SedumiWriter.write(program.content(), point, out)
            : out -> SdpaWriter.write(program.content(), point, out));
  }
}
