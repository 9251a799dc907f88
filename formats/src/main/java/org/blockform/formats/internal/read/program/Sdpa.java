package org.blockform.formats.internal.read.program;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.exchange.OctaveReader;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;
import org.blockform.formats.internal.read.source.Source;

/**
 * A semidefinite program, and the reader of SDPA sparse files.
 *
 * @param objective c₁…cₘ
 * @param blocks the size of each block, negative for a diagonal one
 * @param matrices F₀…Fₘ
 * @param free how many free variables the last block starts with: all u⁺, then all u⁻
 * @param integers the variables of the section {@code *INTEGER}, from 0
 * @param rankOne the blocks of the section {@code *RANK1}, from 0
 */
public record Sdpa(
    List<Value> objective,
    List<Integer> blocks,
    MatrixSet matrices,
    int free,
    List<Integer> integers,
    List<Integer> rankOne) {
  private static final Pattern SECTION_LINE =
      Pattern.compile("(?m)^[ \\t]*+\\*[ \\t]*+(INTEGER|RANK1|\\d++)[ \\t]*+(?:\\*.*)?$");

  /** A program without free variables or sections. */
  public static Sdpa of(List<Value> objective, List<Integer> blocks, List<Matrix> matrices) {
    Found found = new Found();
    matrices.forEach(matrix -> found.add("F" + found.count(), matrix));
    return new Sdpa(
        List.copyOf(objective), List.copyOf(blocks), found.toSet(), 0, List.of(), List.of());
  }

  public Sdpa withFree(int count) {
    return new Sdpa(objective, blocks, matrices, count, integers, rankOne);
  }

  public Sdpa withSections(List<Integer> variables, List<Integer> ofRankOne) {
    return new Sdpa(
        objective, blocks, matrices, free, List.copyOf(variables), List.copyOf(ofRankOne));
  }

  public static Sdpa read(Source source) throws IOException {
    String text = source.text();
    if (OctaveReader.recognises(text)) {
      throw new InvalidInputException("this is Octave's text format; save the program with -v7");
    }
    Lines lines = lines(text);
    Sdpa program;
    try {
      program = read(lines);
    } catch (InvalidInputException e) {
      throw lines.locate(e);
    }
    return program.withSections(
        section(text, "INTEGER", "the integer variable", program.objective.size()),
        section(text, "RANK1", "the block of rank 1", program.blocks.size()));
  }

  /** SCIP-SDP hides its extensions in comments: a line *NAME, and then a line *3 for each item. */
  private static List<Integer> section(String text, String name, String item, int bound) {
    List<Integer> items = new ArrayList<>();
    if (!text.contains(name)) {
      return items;
    }
    boolean inside = false;
    for (Matcher comment = SECTION_LINE.matcher(text); comment.find(); ) {
      String word = comment.group(1);
      if (!Character.isDigit(word.charAt(0))) {
        inside = word.equals(name);
      } else if (inside) {
        Lines number = lines(word);
        number.nextLine();
        try {
          items.add(number.index(item, bound));
        } catch (InvalidInputException e) {
          throw Lines.locate(text.substring(0, comment.start()), e);
        }
      }
    }
    return items;
  }

  private static Sdpa read(Lines lines) {
    // As in "3 = mDIM", anything may follow the numbers of a header line.
    lines.nextLine();
    int count = Limits.matrices(lines.integer("the number of constraint matrices"));
    lines.nextLine();
    int blockCount = Limits.sparseDimension(lines.integer("the number of blocks"));
    lines.nextLine();
    List<Integer> blocks = new ArrayList<>();
    long n = 0;
    for (int b = 0; b < blockCount; b++) {
      lines.hasMore();
      long size = lines.integer("the size of block " + (b + 1));
      if (size == 0) {
        throw new InvalidInputException("block " + (b + 1) + " has size 0");
      }
      n = Limits.sparseDimension(n + Limits.sparseDimension(Math.abs(size)));
      blocks.add((int) size);
    }
    endHeaderLine(lines, "block sizes");
    List<Value> objective = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      lines.hasMore();
      objective.add(lines.number("an entry of the objective"));
    }
    endHeaderLine(lines, "entries of the objective");
    return of(objective, blocks, entries(lines, 0, count, blocks));
  }

  /** Whether the text has two lines with one number each, and then that many block sizes. */
  public static boolean recognises(String text) {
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

  static Lines lines(String text) {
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

  /** Reads the lines "matrix block row column value" to the end, for matrices first…last. */
  static List<Matrix> entries(Lines lines, int first, int last, List<Integer> blocks) {
    BlockLayout layout = new BlockLayout(blocks);
    int n = layout.dimension();
    List<Matrix.SparseBuilder> builders = new ArrayList<>();
    for (int k = first; k <= last; k++) {
      builders.add(Matrix.sparse(n, n));
    }
    Set<Long> given = new HashSet<>();
    boolean asDoubles = lines.remaining() > Numerals.LONG_TEXT;
    while (lines.nextLine()) {
      long k = lines.integer("the number of the matrix");
      if (k < first || k > last) {
        throw new InvalidInputException(
            "the matrix is " + k + ", outside " + first + " to " + last);
      }
      int block = lines.index("the block", blocks.size());
      int i = layout.start(block) + lines.index("the row", Math.abs(blocks.get(block)));
      int j = layout.start(block) + lines.index("the column", Math.abs(blocks.get(block)));
      Value value = Numerals.parse("the value", lines.word("the value"), asDoubles);
      lines.endLine();
      if (blocks.get(block) < 0 && i != j) {
        throw new InvalidInputException(
            "block " + (block + 1) + " is diagonal, but this entry is not; make its size positive");
      } else if (!given.add((k * n + Math.min(i, j)) * n + Math.max(i, j))) {
        throw new InvalidInputException(
            "this entry or its mirror image was given before; list the upper triangle once");
      }
      builders.get((int) k - first).add(i, j, value);
      if (i != j) {
        builders.get((int) k - first).add(j, i, value);
      }
    }
    return builders.stream().map(Matrix.SparseBuilder::build).toList();
  }
}
