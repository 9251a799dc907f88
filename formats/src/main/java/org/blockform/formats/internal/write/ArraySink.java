package org.blockform.formats.internal.write;

import java.io.IOException;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;

/** A file of named arrays. */
interface ArraySink {
  void scalar(String name, long value) throws IOException;

  void integers(String name, List<? extends Number> values) throws IOException;

  void texts(String name, List<String> values) throws IOException;

  /** With {@code residues}, the entries are integers modulo a prime. */
  void dense(String name, Matrix matrix, boolean residues) throws IOException;

  void sparse(String name, Matrix matrix) throws IOException;

  /** Refuses what no double holds: a symbol, or an exact number past 1e308. */
  static double finite(double part) {
    if (!Double.isFinite(part)) {
      throw new InvalidInputException(
          "an entry of the result has no floating-point value; save it as .json");
    }
    return part;
  }
}
