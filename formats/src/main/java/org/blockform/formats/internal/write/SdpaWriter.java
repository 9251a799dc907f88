package org.blockform.formats.internal.write;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.formats.internal.read.program.BlockLayout;
import org.blockform.formats.internal.read.program.ProgramPoint;
import org.blockform.formats.internal.read.program.Sdpa;

/** Writes SDPA sparse files, and CSDP's solution files, which list their entries the same way. */
public final class SdpaWriter {
  private final Writer out;

  SdpaWriter(OutputStream stream) {
    out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.US_ASCII));
  }

  public static void write(Sdpa program, OutputStream stream) throws IOException {
    SdpaWriter writer = new SdpaWriter(stream);
    writer.header(program.objective(), program.blocks());
    writer.matrices(0, program.matrices().matrices(), program.blocks());
    writer.section("INTEGER", program.integers());
    writer.section("RANK1", program.rankOne());
    writer.flush();
  }

  public static void write(Sdpa program, ProgramPoint point, OutputStream stream)
      throws IOException {
    SdpaWriter writer = new SdpaWriter(stream);
    writer.line(point.x().stream().mapToObj(value -> Value.of(value, 0)).toList());
    writer.matrices(1, List.of(point.slack(), point.y()), program.blocks());
    writer.flush();
  }

  void header(List<Value> objective, List<Integer> blocks) throws IOException {
    out.write(objective.size() + "\n" + blocks.size() + "\n");
    line(blocks);
    line(objective);
  }

  /** The block, the row and the column count from 1. */
  void entry(int matrix, int block, int row, int column, Value value) throws IOException {
    out.write(matrix + " " + block + " " + row + " " + column + " " + value + "\n");
  }

  void section(String name, List<Integer> items) throws IOException {
    if (!items.isEmpty()) {
      out.write("*" + name + "\n");
    }
    for (int item : items) {
      out.write("*" + (item + 1) + "\n");
    }
  }

  void flush() throws IOException {
    out.flush();
  }

  private void matrices(int first, List<Matrix> matrices, List<Integer> blocks) throws IOException {
    BlockLayout layout = new BlockLayout(blocks);
    for (int k = 0; k < matrices.size(); k++) {
      Interrupts.check();
      NonZeros entries = matrices.get(k).nonZeros();
      int[] columns = new int[entries.count()];
      int[] next = {0};
      matrices.get(k).forEachNonZero((row, column) -> columns[next[0]++] = column);
      // The lower triangle by columns is the upper one by rows.
      for (int e = 0; e < columns.length; e++) {
        if (entries.row(e) >= columns[e]) {
          int block = layout.blockOf(columns[e]);
          int before = layout.start(block) - 1;
          entry(
              first + k, block + 1, columns[e] - before, entries.row(e) - before, entries.value(e));
        }
      }
    }
  }

  private void line(List<?> words) throws IOException {
    out.write(words.stream().map(Object::toString).collect(Collectors.joining(" ", "", "\n")));
  }
}
