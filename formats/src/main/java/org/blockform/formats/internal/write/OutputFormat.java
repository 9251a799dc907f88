package org.blockform.formats.internal.write;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Result;
import org.blockform.Verdict;
import org.blockform.core.InvalidInputException;
import org.blockform.internal.job.Parameters;

/** The formats that results are saved in, by ending. */
public enum OutputFormat {
  JSON(".json"),
  NPZ(".npz"),
  MAT(".mat"),
  TEX(".tex"),
  SVG(".svg"),
  SDPA(".dat-s");

  private final String ending;

  OutputFormat(String ending) {
    this.ending = ending;
  }

  public static void check(Path file) {
    if (of(file).isEmpty()) {
      throw new InvalidInputException(
          file + ": the ending picks the format; use .json, .npz, .mat, .tex, .svg or .dat-s");
    }
  }

  public static boolean supports(Class<? extends Result> kind, Path file) {
    return of(file).filter(format -> format.holds(kind)).isPresent();
  }

  public static void write(Result result, Path file) {
    OutputFormat format = of(file).orElseThrow();
    if (!format.holds(result.getClass())) {
      throw new InvalidInputException(
          file
              + ": "
              + (format == SDPA
                  ? "a reduced program needs a .dat-s input and its unitary form over the reals"
                  : "this result cannot be saved as " + format.ending)
              + "; use .json");
    }
    Result numbers = Parameters.inNumbers(result);
    WholeFile.write(
        file,
        out -> {
          switch (format) {
            case NPZ -> NpzWriter.write(numbers, out);
            case MAT -> MatWriter.write(numbers, out);
            case TEX -> TexWriter.write(result.isExact() ? result : numbers, out);
            case SVG -> SvgWriter.write(numbers, out);
            default -> JsonResults.save(result, out);
          }
        });
  }

  private static Optional<OutputFormat> of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(format -> name.endsWith(format.ending)).findFirst();
  }

  private boolean holds(Class<? extends Result> kind) {
    return switch (this) {
      case JSON -> true;
      case NPZ, MAT, TEX -> !Verdict.class.isAssignableFrom(kind);
      case SVG -> BlockForm.class.isAssignableFrom(kind) || Analysis.class.isAssignableFrom(kind);
      case SDPA -> false;
    };
  }
}
