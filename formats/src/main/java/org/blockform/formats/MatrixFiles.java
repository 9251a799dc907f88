package org.blockform.formats;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.Formats;
import org.blockform.formats.internal.read.Joining;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Source;

/**
 * Reads sets of matrices: JSON, pasted text, LaTeX, tables, NumPy, MATLAB, Matrix Market, SDPA and
 * MeatAxe. The content decides the format where the ending does not. Matrices without a name are
 * called A1, A2, … by their place in the set.
 *
 * <p>Every failure is an {@link InvalidInputException} that gives the file, the place, the cause
 * and the cure.
 */
public final class MatrixFiles {
  private MatrixFiles() {}

  /**
   * {@return the matrices of all the files, in order, with distinct names}
   *
   * @param files at least one
   */
  public static MatrixSet read(List<Path> files) {
    return read(files, List.of());
  }

  /**
   * {@return some of the matrices of the files, in the order of their names} Of a script, only the
   * statements on which they depend must be understood.
   *
   * @param files at least one
   * @param names of matrices, or of variables that hold several; none for all
   */
  public static MatrixSet read(List<Path> files, List<String> names) {
    Request request = new Request(names, false);
    List<MatrixSet> sets = new ArrayList<>();
    List<String> origins = new ArrayList<>();
    for (Path file : files) {
      sets.add(Formats.read(Source.of(file), request));
      origins.add(file.toString());
    }
    return Joining.join(sets, origins, request);
  }

  /**
   * {@return the matrices of a file}
   *
   * @param file in any known format
   */
  public static MatrixSet read(Path file) {
    return Formats.read(Source.of(file), Request.ALL);
  }

  /**
   * {@return the matrices of a stream, which is read to its end and left open}
   *
   * @param stream in any known format
   * @param name stands for the stream in messages; its ending counts as a file's would
   */
  public static MatrixSet read(InputStream stream, String name) {
    return Formats.read(Source.of(stream, name), Request.ALL);
  }

  /**
   * {@return the matrices that a text spells}
   *
   * @param text such as {@code "A = [1 2; 3 4]"}, or the content of any text format
   */
  public static MatrixSet parse(String text) {
    return read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "text");
  }

  /**
   * {@return the matrices of all the sets, in order, with distinct names} A modulus of one set
   * holds for all.
   *
   * @param sets at least one, all of one dimension, and without two different moduli
   */
  public static MatrixSet join(List<MatrixSet> sets) {
    List<String> origins = new ArrayList<>();
    for (int k = 1; k <= sets.size(); k++) {
      origins.add("input " + k);
    }
    return Joining.join(sets, origins, Request.ALL);
  }
}
