package org.blockform.formats.internal.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Result;
import org.blockform.Verdict;
import org.blockform.core.InvalidInputException;

/** The formats that results are saved in, by ending. */
public enum OutputFormat {
  JSON(".json"),
  NPZ(".npz"),
  MAT(".mat"),
  MATRIX_MARKET(".mtx"),
  TEX(".tex"),
  SVG(".svg"),
  GAP(".g"),
  SYMPY(".py"),
  MAPLE(".mpl"),
  MATHEMATICA(".wl"),
  SDPA(".dat-s");

  private final String ending;

  OutputFormat(String ending) {
    this.ending = ending;
  }

  public static void check(Path file) {
    if (of(file).isEmpty()) {
      throw new InvalidInputException(
          file
              + ": the ending picks the format; use .json, .npz, .mat, .mtx, .tex, .svg, .g, .py, .mpl, .wl or .dat-s");
    }
  }

  public static boolean supports(Class<? extends Result> kind, Path file) {
    return of(file).filter(format -> format.holds(kind)).isPresent();
  }

  public static void write(Saving saving, Path file) {
    WholeFile.write(file, content(saving, file));
  }

  public static byte[] bytes(Saving saving, Path file) {
    check(file);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      content(saving, file).writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static WholeFile.Content content(Saving saving, Path file) {
    Result result = saving.result();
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
    if (!List.of(JSON, NPZ, MAT).contains(format) && saving.isTooLargeForSparse()) {
      throw new InvalidInputException(
          file + ": S is too large to multiply out; .npz, .mat and .json hold its factors");
    }
    Saving numbers = saving.inNumbers();
    return out -> {
      switch (format) {
        case NPZ -> NpzWriter.write(numbers, out);
        case MAT -> MatWriter.write(numbers, out);
        case MATRIX_MARKET -> MatrixMarketWriter.write(numbers, out);
        case TEX -> TexWriter.write(result.isExact() ? result : numbers.result(), out);
        case SVG -> SvgWriter.write(numbers.result(), out);
        case GAP, SYMPY, MAPLE, MATHEMATICA ->
            AlgebraWriter.write(AlgebraSystem.valueOf(format.name()), result, out);
        default -> JsonResults.save(saving, out);
      }
    };
  }

  /** Where the size of a result makes its file differ from what was asked. */
  public static List<String> departures(Saving saving, Path file) {
    OutputFormat format = of(file).orElse(SDPA);
    List<String> notes = new ArrayList<>();
    if (saving.asked() != Saving.Storage.FACTORED
        && saving.isTooLargeForSparse()
        && List.of(JSON, NPZ, MAT).contains(format)) {
      notes.add("Even a sparse S would not fit, so it is saved in factors, as with --factored.");
    } else if (saving.asked() == Saving.Storage.DENSE
        && saving.isTooLargeForDense()
        && !(saving.result() instanceof Verdict)
        && List.of(JSON, NPZ, MAT, MATRIX_MARKET).contains(format)) {
      notes.add("A dense S would not fit, so the matrices are saved sparse, as with --sparse.");
    }
    if (format == NPZ && NpzWriter.omitsTransformed(saving.inNumbers())) {
      notes.add(
          "The transformed matrices are large, so the .npz leaves them out; .mat and .json hold them.");
    }
    return notes;
  }

  private static Optional<OutputFormat> of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(format -> name.endsWith(format.ending)).findFirst();
  }

  private boolean holds(Class<? extends Result> kind) {
    return switch (this) {
      case JSON -> true;
      case NPZ, MAT, TEX, GAP, SYMPY, MAPLE, MATHEMATICA -> !Verdict.class.isAssignableFrom(kind);
      case MATRIX_MARKET -> BlockForm.class.isAssignableFrom(kind);
      case SVG -> BlockForm.class.isAssignableFrom(kind) || Analysis.class.isAssignableFrom(kind);
      case SDPA -> false;
    };
  }
}
