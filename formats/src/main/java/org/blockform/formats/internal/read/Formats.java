package org.blockform.formats.internal.read;

import java.io.IOException;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;

/** Picks the reader for a source: by its magic bytes, then by its ending and its text. */
public final class Formats {
  private static final Pattern NUMBER_IN_BRACKET = Pattern.compile("[\\[{]\\s*+[-+.\\d]");

  private Formats() {}

  public static MatrixSet read(Source source) {
    return source.read(Formats::detect);
  }

  private static MatrixSet detect(Source source) throws IOException {
    if (source.startsWith("PK\3\4") || source.startsWith("PK\5\6")) {
      return NpzReader.read(source);
    } else if (source.startsWith(NpyArray.MAGIC)) {
      return NpzReader.readSingle(source);
    } else if (source.startsWith("\211HDF")) {
      throw new InvalidInputException(
          "HDF5 files are not read; save the matrices as .npz, or as .mat with -v7");
    } else if (source.startsWith("\200\2")
        || source.startsWith("\200\3")
        || source.startsWith("\200\4")
        || source.startsWith("\200\5")) {
      throw new InvalidInputException(
          "pickled objects are never loaded; save the arrays with numpy.savez");
    }
    return MatReader.recognises(source) ? MatReader.read(source) : fromText(source);
  }

  private static MatrixSet fromText(Source source) throws IOException {
    String text = source.text();
    if (text.isBlank()) {
      throw new InvalidInputException(
          "the set is empty: the file holds nothing; give at least one matrix");
    } else if (source.hasEnding(".json") || JsonReader.recognises(text)) {
      return JsonReader.read(text);
    } else if (source.hasEnding(".mtx") || MatrixMarketReader.recognises(text)) {
      return MatrixMarketReader.read(text);
    } else if (source.hasEnding(".dat-s") || Sdpa.recognises(text)) {
      return Sdpa.read(source).matrices();
    } else if (MeatAxeReader.recognises(text) || MeatAxeReader.recognisesNumeric(text)) {
      return MeatAxeReader.read(text);
    } else if (OctaveReader.recognises(text)) {
      return OctaveReader.read(text);
    }
    String typed = Spelling.ascii(text);
    if (LatexReader.recognises(typed)) {
      return LatexReader.read(typed);
    }
    boolean brackets = typed.indexOf('[') >= 0 || typed.indexOf('{') >= 0 || typed.contains("((");
    // A title may have brackets too, and R prints its tables with labels such as [,1].
    boolean table =
        (source.hasEnding(".csv") || source.hasEnding(".tsv"))
            && !NUMBER_IN_BRACKET.matcher(typed).find();
    if (brackets && !table && !typed.contains("[,1]")) {
      PastedReader pasted = new PastedReader(typed);
      if (pasted.recognises()) {
        return pasted.read();
      }
    }
    return TableReader.read(typed);
  }
}
