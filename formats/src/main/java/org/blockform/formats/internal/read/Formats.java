package org.blockform.formats.internal.read;

import java.io.IOException;
import org.blockform.core.MatrixSet;

/**
 * Picks the reader for a source: by its magic bytes, then by its ending and how its text starts.
 */
public final class Formats {
  private Formats() {}

  public static MatrixSet read(Source source) {
    return source.read(Formats::detect);
  }

  private static MatrixSet detect(Source source) throws IOException {
    if (source.startsWith("PK\3\4") || source.startsWith("PK\5\6")) {
      return NpzReader.read(source);
    } else if (source.startsWith(NpyArray.MAGIC)) {
      return NpzReader.readSingle(source);
    }
    String text = source.text();
    if (MatrixMarketReader.recognises(text) || source.hasEnding(".mtx")) {
      return MatrixMarketReader.read(text);
    } else if (source.hasEnding(".dat-s")) {
      return Sdpa.read(source).matrices();
    } else if (MeatAxeReader.recognises(text)) {
      return MeatAxeReader.read(text);
    }
    return JsonReader.read(text);
  }
}
