package org.blockform.formats.internal.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.program.MatrixEntries;
import org.blockform.formats.internal.read.program.ProgramPoint;
import org.blockform.formats.internal.read.program.Sdpa;
import org.blockform.formats.internal.read.program.SedumiLayout;

/** Writes programs and solutions with SeDuMi's names and signs, as MAT-files. */
public final class SedumiWriter {
  private static final int MAT_HEADER = 128;

  private SedumiWriter() {}

  public static void write(Sdpa program, OutputStream out) throws IOException {
    if (!program.integers().isEmpty() || !program.rankOne().isEmpty()) {
      throw new InvalidInputException(
          "SeDuMi data cannot hold the section "
              + (program.integers().isEmpty() ? "*RANK1" : "*INTEGER")
              + "; write a .dat-s file");
    }
    SedumiLayout layout = new SedumiLayout(program.blocks(), program.free());
    List<Matrix> data = program.matrices().matrices();
    MatWriter file = MatWriter.open(out);
    // SeDuMi takes a square matrix as At.
    boolean square = data.size() - 1 == layout.length();
    Matrix.SparseBuilder a = Matrix.sparse(data.size() - 1, layout.length());
    for (int k = 1; k < data.size(); k++) {
      int row = k - 1;
      coefficients(
          layout,
          data.get(k),
          (index, unused, value) -> a.add(square ? index : row, square ? row : index, value, 0));
    }
    file.sparse(square ? "At" : "A", a.build());
    file.dense("b", column(program.objective().stream().mapToDouble(Value::real).toArray()), false);
    file.dense("c", column(vector(layout, data.get(0), -1)), false);
    cone(layout, program.blocks(), out);
  }

  public static void write(Sdpa program, ProgramPoint point, OutputStream out) throws IOException {
    SedumiLayout layout = new SedumiLayout(program.blocks(), program.free());
    double[] x = vector(layout, point.y(), 1);
    for (int k = 0; k < layout.free(); k++) {
      int negative = layout.positiveRow(k) + layout.free();
      x[k] -= point.y().get(negative, negative).real();
    }
    MatWriter file = MatWriter.open(out);
    file.dense("x", column(x), false);
    file.dense("y", column(point.x().stream().map(value -> -value).toArray()), false);
    file.dense("z", column(vector(layout, point.slack(), 1)), false);
  }

  private static void coefficients(SedumiLayout layout, Matrix matrix, MatrixEntries column) {
    MatrixEntries.forEach(
        matrix,
        (i, j, value) -> {
          int index = layout.index(i, j);
          if (index >= 0) {
            column.visit(index, 0, value);
          }
        });
  }

  private static double[] vector(SedumiLayout layout, Matrix matrix, int sign) {
    double[] vector = new double[layout.length()];
    coefficients(layout, matrix, (index, unused, value) -> vector[index] = sign * value);
    return vector;
  }

  private static Matrix column(double[] entries) {
    return Matrix.ofColumnMajor(entries.length, 1, entries, null);
  }

  /** The structure K, whose fields are variables without a name. */
  private static void cone(SedumiLayout layout, List<Integer> blocks, OutputStream out)
      throws IOException {
    ByteArrayOutputStream fields = new ByteArrayOutputStream();
    MatWriter writer = MatWriter.open(fields);
    double[] sizes = blocks.stream().filter(size -> size > 0).mapToDouble(size -> size).toArray();
    for (double[] field : new double[][] {{layout.free()}, {layout.linear()}, sizes}) {
      writer.dense(
          "", Matrix.ofColumnMajor(Math.min(1, field.length), field.length, field, null), false);
    }
    int length = fields.size() - MAT_HEADER;
    int[][] elements = {
      {14, 64 + length}, // an array, and the bytes that follow
      {6, 8, 2, 0}, // its class: structure
      {5, 8, 1, 1}, // its shape
      {1 << 16 | 1, 'K'}, // its name
      {4 << 16 | 5, 2}, // the bytes in a field's name; Octave needs this short form of the tag
      {1, 6} // the names of the fields
    };
    ByteBuffer head = ByteBuffer.allocate(72).order(ByteOrder.LITTLE_ENDIAN);
    for (int[] words : elements) {
      for (int word : words) {
        head.putInt(word);
      }
    }
    out.write(head.put("f\0l\0s\0".getBytes(StandardCharsets.US_ASCII)).array());
    out.write(fields.toByteArray(), MAT_HEADER, length);
  }
}
