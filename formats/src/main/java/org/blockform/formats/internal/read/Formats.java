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
import org.blockform.formats.internal.read.network.EdgeLists;
import org.blockform.formats.internal.read.program.Sdpa;
import org.blockform.formats.internal.read.script.Dialect;
import org.blockform.formats.internal.read.script.Prose;
import org.blockform.formats.internal.read.script.ScriptReader;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Source;
import org.blockform.formats.internal.read.source.Typography;
import org.blockform.formats.internal.read.table.TableReader;

/** Picks the reader for a source: by its magic bytes, then by its ending and its text. */
public final class Formats {
  private static final Pattern NUMBER_IN_BRACKET = Pattern.compile("[\\[{]\\s*+[-+.\\d]");

  private Formats() {}

  /** The matrices of a source; only the wanted ones, if it has any of those by name. */
  public static MatrixSet read(Source source, Request request) {
    return source.read(content -> detect(content, request));
  }

  /** A set whose matrices were given as they are written, as it acts on columns. */
  public static MatrixSet onColumns(MatrixSet set, Request request) {
    if (!request.rows()) {
      return set;
    }
    MatrixSet transposed =
        MatrixSet.of(set.matrices().stream().map(request::onColumns).toList(), set.names())
            .withNotes(set.notes());
    return set.modulus().isPresent() ? transposed.modulo(set.modulus().getAsLong()) : transposed;
  }

  private static MatrixSet detect(Source source, Request request) throws IOException {
    if (source.startsWith("PK\3\4") || source.startsWith("PK\5\6")) {
      return onColumns(NpzReader.read(source, request), request);
    } else if (source.startsWith(NpyArray.MAGIC)) {
      return onColumns(NpzReader.readSingle(source), request);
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
    return MatReader.recognises(source)
        ? onColumns(MatReader.read(source, request), request)
        : fromText(source, request);
  }

  private static MatrixSet fromText(Source source, Request request) throws IOException {
    String text = source.text();
    if (text.isBlank()) {
      throw new InvalidInputException(
          "the set is empty: the file holds nothing; give at least one matrix");
    }
    EdgeLists.checkNoGraphFormat(source);
    if (source.hasEnding(".json") || JsonReader.recognises(text)) {
      return onColumns(JsonReader.read(text, request), request);
    } else if (MatrixMarketReader.recognises(text)
        || (source.hasEnding(".mtx") && !isMeatAxe(text))) {
      return onColumns(MatrixMarketReader.read(text), request);
    } else if (source.hasEnding(".dat-s") || Sdpa.recognises(text)) {
      return Sdpa.read(source).matrices();
    }
    MatrixSet set =
        isMeatAxe(text)
            ? MeatAxeReader.read(text)
            : OctaveReader.recognises(text)
                ? onColumns(OctaveReader.read(text, request), request)
                : fromPaste(source, text, request);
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

  private static MatrixSet fromPaste(Source source, String given, Request request) {
    String text = Typography.ascii(given);
    if (LatexReader.recognises(text)) {
      return onColumns(LatexReader.read(text, request), request);
    }
    String head = Prose.code(text);
    // The titles of a spreadsheet may have brackets too.
    boolean table =
        (source.hasEnding(".csv") || source.hasEnding(".tsv"))
            && !NUMBER_IN_BRACKET.matcher(head).find();
    return !table && ScriptReader.recognises(head)
        ? ScriptReader.read(text, Dialect.of(head, source::hasEnding), request)
        : onColumns(TableReader.read(text, request), request);
  }
}
