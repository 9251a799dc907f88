package org.blockform.formats.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;

/**
 * The content of an SDPA sparse file.
 *
 * @param objective c₁…cₘ
 * @param blocks the size of each block, negative for a diagonal one
 * @param matrices F₀…Fₘ
 */
public record Sdpa(List<Value> objective, List<Integer> blocks, MatrixSet matrices) {
  public static Sdpa read(Source source) throws IOException {
    Lines lines = lines(source.text());
    try {
      return read(lines);
    } catch (InvalidInputException e) {
      throw lines.locate(e);
    }
  }

  private static Sdpa read(Lines lines) {
    // As in "3 = mDIM", anything may follow the numbers of a header line.
    lines.nextLine();
    int count = Limits.matrices(lines.integer("the number of constraint matrices"));
    lines.nextLine();
    int blockCount = Limits.dimension(lines.integer("the number of blocks"));
    lines.nextLine();
    List<Integer> blocks = new ArrayList<>();
    int[] starts = new int[blockCount + 1];
    for (int b = 0; b < blockCount; b++) {
      lines.hasMore();
      long size = lines.integer("the size of block " + (b + 1));
      if (size == 0) {
        throw new InvalidInputException("block " + (b + 1) + " has size 0");
      }
      starts[b + 1] = Limits.dimension(starts[b] + (long) Limits.dimension(Math.abs(size)));
      blocks.add((int) size);
    }
    endHeaderLine(lines, "block sizes");
    List<Value> objective = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      lines.hasMore();
      objective.add(lines.number("an entry of the objective"));
    }
    endHeaderLine(lines, "entries of the objective");
    return new Sdpa(
        List.copyOf(objective), List.copyOf(blocks), entries(lines, count, blocks, starts));
  }

  /** Whether the text has two lines with one number each, and then that many block sizes. */
  static boolean recognises(String text) {
    Lines lines = lines(text);
    try {
      lines.nextLine();
      boolean single = lines.integer("m") > 0 && !hasNumber(lines);
      lines.nextLine();
      single &= lines.integer("blocks") > 0 && !hasNumber(lines);
      // A column of numbers, or 1x1 matrices, never get to a line of five.
      while (single && lines.nextLine()) {
        int numbers = 0;
        while (hasNumber(lines)) {
          numbers++;
        }
        if (numbers == 5) {
          return true;
        }
      }
      return false;
    } catch (InvalidInputException other) {
      return false;
    }
  }

  private static Lines lines(String text) {
    return new Lines(text, ",(){}=", "\"*#%");
  }

  private static boolean hasNumber(Lines lines) {
    return lines.hasWord() && "+-.0123456789".indexOf(lines.word("").charAt(0)) >= 0;
  }

  private static void endHeaderLine(Lines lines, String what) {
    if (hasNumber(lines)) {
      throw new InvalidInputException("there are more " + what + " than the header says");
    }
    while (lines.hasWord()) {
      lines.word("");
    }
  }

  private static MatrixSet entries(Lines lines, int count, List<Integer> blocks, int[] starts) {
    int n = starts[blocks.size()];
    List<Matrix.SparseBuilder> builders = new ArrayList<>();
    for (int k = 0; k <= count; k++) {
      builders.add(Matrix.sparse(n, n));
    }
    Set<Long> given = new HashSet<>();
    while (lines.nextLine()) {
      long k = lines.integer("the number of the matrix");
      if (k < 0 || k > count) {
        throw new InvalidInputException("the matrix is " + k + ", outside 0 to " + count);
      }
      int block = lines.index("the block", blocks.size());
      int i = starts[block] + lines.index("the row", Math.abs(blocks.get(block)));
      int j = starts[block] + lines.index("the column", Math.abs(blocks.get(block)));
      Value value = lines.number("the value");
      lines.endLine();
      if (blocks.get(block) < 0 && i != j) {
        throw new InvalidInputException(
            "block " + (block + 1) + " is diagonal, but this entry is not; make its size positive");
      } else if (!given.add((k * n + Math.min(i, j)) * n + Math.max(i, j))) {
        throw new InvalidInputException(
            "this entry or its mirror image was given before; list the upper triangle once");
      }
      builders.get((int) k).add(i, j, value);
      if (i != j) {
        builders.get((int) k).add(j, i, value);
      }
    }
    Found found = new Found();
    for (Matrix.SparseBuilder builder : builders) {
      found.add("F" + found.count(), builder.build());
    }
    return found.toSet();
  }
}
