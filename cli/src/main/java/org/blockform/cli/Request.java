package org.blockform.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.binary.NpyStream;

/**
 * A command line that Python sends, as {@code _wire.py} writes it.
 *
 * @param arrays the matrices that came as arrays, in order
 */
record Request(List<String> words, Wanted wanted, Attachments attachments, List<Matrix> arrays) {
  /** What is to come back beside the report. */
  enum Wanted {
    REPORT,
    DENSE,
    FACTORS,
    JSON
  }

  static Request read(DataInputStream in) throws IOException {
    Wanted wanted = Wanted.valueOf(text(in));
    List<String> words = texts(in);
    List<String> nodes = texts(in);
    Map<String, MatrixSet> sets = new HashMap<>();
    Map<String, byte[]> contents = new HashMap<>();
    Map<String, List<String>> parts = new HashMap<>();
    List<Matrix> arrays = new ArrayList<>();
    for (String name : texts(in)) {
      switch (text(in)) {
        case "text" -> contents.put(name, bytes(in));
        case "parts" -> parts.put(name, texts(in));
        default -> {
          MatrixSet set = set(in);
          sets.put(name, set);
          arrays.addAll(set.matrices());
        }
      }
    }
    return new Request(words, wanted, new Attachments(sets, contents, parts, nodes), arrays);
  }

  private static MatrixSet set(DataInputStream in) throws IOException {
    List<String> names = texts(in);
    List<Matrix> matrices = new ArrayList<>();
    for (String name : names) {
      try {
        matrices.add(text(in).equals("sparse") ? NpyStream.sparse(in) : NpyStream.dense(in, name));
      } catch (InvalidInputException e) {
        throw new InvalidInputException("matrix " + name + ": " + e.getMessage(), e);
      }
    }
    return MatrixSet.of(matrices, names);
  }

  private static List<String> texts(DataInputStream in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.add(text(in));
    }
    return texts;
  }

  private static String text(DataInputStream in) throws IOException {
    return new String(bytes(in), UTF_8);
  }

  private static byte[] bytes(DataInputStream in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }
}
