package org.blockform.formats.internal.read.binary;

import java.io.IOException;
import java.io.InputStream;
import org.blockform.core.Matrix;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Limits;

/** Reads matrices from NumPy arrays that follow each other in a stream, without a copy of it. */
public final class NpyStream {
  private NpyStream() {}

  /** Reads one square array. */
  public static Matrix dense(InputStream stream, String name) throws IOException {
    NpyArray array = NpyArray.read(stream);
    if (array.isNumeric()) {
      Limits.checkMemory(array.memory());
    }
    Found found = new Found();
    array.matrices(stream, name, found);
    return found.toSet().matrices().get(0);
  }

  /** Reads the three vectors of compressed columns: the starts, the rows and the values. */
  public static Matrix sparse(InputStream stream) throws IOException {
    Numbers starts = vector(stream);
    Numbers rows = vector(stream);
    Numbers values = vector(stream);
    Limits.checkMemory(SparseEntries.BYTES * (double) values.length());
    int n = Limits.sparseDimension(starts.length() - 1L);
    return new SparseEntries(n, values, null).compressed(starts, rows, false);
  }

  private static Numbers vector(InputStream stream) throws IOException {
    NpyArray array = NpyArray.read(stream);
    Limits.checkMemory(array.memory());
    return Numbers.read(stream, array.type(), (long) array.length());
  }
}
