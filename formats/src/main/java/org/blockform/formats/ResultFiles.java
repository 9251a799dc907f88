package org.blockform.formats;

import java.nio.file.Path;
import java.util.List;
import org.blockform.Claim;
import org.blockform.Result;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.read.saved.ClaimReader;
import org.blockform.formats.internal.read.source.Source;
import org.blockform.formats.internal.write.OutputFormat;
import org.blockform.formats.internal.write.WholeFile;

/**
 * Saves results and reads them back. The ending picks the format: {@code .json} loses nothing,
 * {@code .npz} and {@code .mat} hold arrays, {@code .mtx} holds S, and {@code .tex} and {@code
 * .svg} are for the eye. GAP reads {@code .g}, SymPy {@code .py}, Maple {@code .mpl} and
 * Mathematica {@code .wl}. For {@code .dat-s}, see {@link SemidefiniteProgram}; for sparse matrices
 * and networks, {@link ResultWriter}.
 *
 * <p>Every failure is an {@link InvalidInputException} that names the file.
 */
public final class ResultFiles {
  private ResultFiles() {}

  /**
   * Refuses, before any work is done, a path that could not be written.
   *
   * @param file must have a known ending ({@code .dat-s} is one), lie in a writable folder, and not
   *     be a folder itself
   */
  public static void checkWritable(Path file) {
    OutputFormat.check(file);
    WholeFile.checkWritable(file);
  }

  /**
   * {@return whether {@link #write} can save a kind of result in the format of a file} Never so for
   * {@code .dat-s}, which needs a {@link SemidefiniteProgram}.
   *
   * @param kind such as {@code BlockForm.class}
   * @param file only its ending counts
   */
  public static boolean supports(Class<? extends Result> kind, Path file) {
    return OutputFormat.supports(kind, file);
  }

  /**
   * Saves a result, whole or not at all. A file of that name is replaced.
   *
   * @param result what to save
   * @param file its ending picks the format
   */
  public static void write(Result result, Path file) {
    ResultWriter.of(result).write(file);
  }

  /**
   * {@return what a saved block form asserts, for {@link org.blockform.Blockform#verify}}
   *
   * @param file written as {@code .json} by {@link #write}, in this release or an earlier one
   */
  public static Claim readClaim(Path file) {
    return Source.of(file).read(ClaimReader::read);
  }

  /**
   * {@return what each form of a saved analysis asserts, or the one claim of a saved block form}
   *
   * @param file written as {@code .json} by {@link #write}, in this release or an earlier one
   */
  public static List<Claim> readClaims(Path file) {
    return Source.of(file).read(ClaimReader::readAll);
  }

  /**
   * {@return the report as one JSON object, without matrices and without a final line end}
   *
   * @param result any result
   */
  public static String report(Result result) {
    return ResultWriter.of(result).report();
  }

  /**
   * {@return the {@linkplain #report report}, with an {@code explanation} for each block form}
   *
   * @param result any result
   */
  public static String explainedReport(Result result) {
    return ResultWriter.of(result).explainedReport();
  }
}
