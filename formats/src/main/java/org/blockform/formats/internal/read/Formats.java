package org.blockform.formats.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.binary.MatReader;
import org.blockform.formats.internal.read.binary.NpyArray;
import org.blockform.formats.internal.read.binary.NpzReader;
import org.blockform.formats.internal.read.exchange.JsonReader;
import org.blockform.formats.internal.read.exchange.MatrixMarketReader;
import org.blockform.formats.internal.read.exchange.MeatAxeReader;
import org.blockform.formats.internal.read.exchange.OctaveReader;
import org.blockform.formats.internal.read.latex.LatexReader;
import org.blockform.formats.internal.read.program.Sdpa;
import org.blockform.formats.internal.read.script.Dialect;
import org.blockform.formats.internal.read.script.ScriptReader;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Source;
import org.blockform.formats.internal.read.source.Typography;
import org.blockform.formats.internal.read.table.TableReader;

/** Picks the reader for a source: by its magic bytes, then by its ending and its text. */
public final class Formats {
  private static final Pattern NUMBER_IN_BRACKET = Pattern.compile("[\\[{]\\s*+[-+.\\d]");

  /** So many characters tell a script from a table, and its dialect. */
  private static final int HEAD = 1 << 16;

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
    } else if (MatrixMarketReader.recognises(text)
        || (source.hasEnding(".mtx") && !isMeatAxe(text))) {
      return MatrixMarketReader.read(text);
    } else if (source.hasEnding(".dat-s") || Sdpa.recognises(text)) {
      return Sdpa.read(source).matrices();
    }
    MatrixSet set =
        isMeatAxe(text)
            ? MeatAxeReader.read(text)
            : OctaveReader.recognises(text) ? OctaveReader.read(text) : fromPaste(source, text);
    List<String> notes = new ArrayList<>(set.notes());
    String field =
        set.modulus().isPresent()
            ? "over GF(" + set.modulus().getAsLong() + ")"
            : "no finite field";
    notes.add(0, source.name() + naming(set.names()) + field);
    return set.withNotes(notes);
  }

  /** The names, as the first note of a text gives them. */
  static String naming(List<String> names) {
    return ": " + Found.listed(names) + "; ";
  }

  private static boolean isMeatAxe(String text) {
    return MeatAxeReader.recognises(text) || MeatAxeReader.recognisesNumeric(text);
  }

  private static MatrixSet fromPaste(Source source, String given) {
    String text = Typography.ascii(given);
    if (LatexReader.recognises(text)) {
      return LatexReader.read(text);
    }
    String head = text.substring(0, Math.min(HEAD, text.length()));
    // The titles of a spreadsheet may have brackets too.
    boolean table =
        (source.hasEnding(".csv") || source.hasEnding(".tsv"))
            && !NUMBER_IN_BRACKET.matcher(head).find();
    return !table && ScriptReader.recognises(head)
        ? ScriptReader.read(text, Dialect.of(head, source::hasEnding))
        : TableReader.read(text);
  }
}
