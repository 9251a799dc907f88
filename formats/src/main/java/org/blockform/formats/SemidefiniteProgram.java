package org.blockform.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.blockform.BlockForm;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.program.BlockLayout;
import org.blockform.formats.internal.read.program.MatrixEntries;
import org.blockform.formats.internal.read.program.Sdpa;
import org.blockform.formats.internal.read.program.SedumiReader;
import org.blockform.formats.internal.read.source.Source;
import org.blockform.formats.internal.write.ReducedProgram;
import org.blockform.formats.internal.write.SdpaWriter;
import org.blockform.formats.internal.write.SedumiWriter;
import org.blockform.formats.internal.write.WholeFile;

/**
 * A semidefinite program in SDPA's form: minimise c·x such that x₁F₁ + … + xₘFₘ − F₀ is positive
 * semidefinite. Its other side maximises tr F₀Y such that tr FₖY = cₖ and Y is positive
 * semidefinite. Immutable.
 *
 * <p>SeDuMi's data state that other side: its x is Y, its c is −F₀, the rows of its A are F₁…Fₘ,
 * and its b is c. So its optimum has the other sign.
 *
 * <pre>{@code
 * SemidefiniteProgram program = SemidefiniteProgram.read(Path.of("problem.dat-s"));
 * BlockForm form = Blockform.of(program.matrices()).over(Over.REAL).diagonalize();
 * program.writeReduced(form, Path.of("reduced.dat-s"));
 * }</pre>
 */
public final class SemidefiniteProgram {
  private final Sdpa program;
  private final boolean sedumi;

  private SemidefiniteProgram(Sdpa program, boolean sedumi) {
    this.program = program;
    this.sedumi = sedumi;
  }

  /**
   * {@return a program with these data}
   *
   * @param blocks the size of each block, negative for a diagonal one
   * @param objective c₁…cₘ
   * @param matrices F₀…Fₘ: real, symmetric, and zero outside the blocks
   * @throws InvalidInputException if they do not fit together
   */
  public static SemidefiniteProgram of(
      List<Integer> blocks, double[] objective, List<Matrix> matrices) {
    if (blocks.isEmpty() || blocks.contains(0) || matrices.size() != objective.length + 1) {
      throw new InvalidInputException(
          "a program has no block of size 0, and one matrix more than entries in its objective");
    }
    List<Value> costs = Arrays.stream(objective).mapToObj(cost -> Value.of(cost, 0)).toList();
    List<Matrix> stored = new ArrayList<>();
    BlockLayout layout = new BlockLayout(blocks);
    for (Matrix matrix : matrices) {
      stored.add(layout.checked("F" + stored.size(), matrix));
    }
    return new SemidefiniteProgram(Sdpa.of(costs, blocks, stored), false);
  }

  /**
   * {@return the program in a file}
   *
   * @param file in SDPA sparse format or a MAT-file with SeDuMi's data, whatever its ending
   * @throws InvalidInputException if it is neither
   */
  public static SemidefiniteProgram read(Path file) {
    return Source.of(file).read(SemidefiniteProgram::parse);
  }

  /**
   * {@return the program in a stream, which is read to its end and left open}
   *
   * @param stream in SDPA sparse format or a MAT-file with SeDuMi's data
   * @param name stands for the stream in messages
   * @throws InvalidInputException if it is neither
   */
  public static SemidefiniteProgram read(InputStream stream, String name) {
    return Source.of(stream, name).read(SemidefiniteProgram::parse);
  }

  private static SemidefiniteProgram parse(Source source) throws IOException {
    boolean sedumi = SedumiReader.isMatFile(source);
    return new SemidefiniteProgram(sedumi ? SedumiReader.read(source) : Sdpa.read(source), sedumi);
  }

  /** {@return whether it was read from SeDuMi's data} */
  public boolean isSedumi() {
    return sedumi;
  }

  /** {@return the size of each block, negative for a diagonal one} */
  public List<Integer> blocks() {
    return program.blocks();
  }

  /** {@return a new array of c₁…cₘ} */
  public double[] objective() {
    return program.objective().stream().mapToDouble(Value::real).toArray();
  }

  /**
   * {@return how many free variables Y holds} Each is a difference u⁺ − u⁻. The last block is
   * diagonal, and starts with all u⁺ and then all u⁻.
   */
  public int freeVariables() {
    return program.free();
  }

  /**
   * {@return this, with differences in the last block marked as {@link #freeVariables}} That
   * changes only how SeDuMi's data are written.
   *
   * @param count how many
   * @throws InvalidInputException unless each matrix has opposite entries at each u⁺ and its u⁻
   */
  public SemidefiniteProgram withFreeVariables(int count) {
    int last = blocks().get(blocks().size() - 1);
    if (count < 0 || (count > 0 && 2L * count > -last)) {
      throw new InvalidInputException("the last block cannot hold " + count + " free variables");
    }
    int first = matrices().dimension() + last;
    for (Matrix matrix : count == 0 ? List.<Matrix>of() : matrices().matrices()) {
      MatrixEntries.forEach(
          matrix,
          (row, column, value) -> {
            int other = row < first + count ? row + count : row - count;
            if (row >= first
                && row < first + 2 * count
                && matrix.get(other, other).real() != -value) {
              throw new InvalidInputException("the halves of a free variable are not opposite");
            }
          });
    }
    return new SemidefiniteProgram(program.withFree(count), sedumi);
  }

  /** {@return the entries of x, from 0, that the section {@code *INTEGER} names} */
  public List<Integer> integerVariables() {
    return program.integers();
  }

  /**
   * {@return this, with other {@link #integerVariables}}
   *
   * @param variables entries of x, from 0
   * @throws InvalidInputException if x has no such entry
   */
  public SemidefiniteProgram withIntegerVariables(List<Integer> variables) {
    if (variables.stream().anyMatch(k -> k < 0 || k >= program.objective().size())) {
      throw new InvalidInputException("an integer variable is no entry of x");
    }
    return new SemidefiniteProgram(program.withSections(variables, program.rankOne()), sedumi);
  }

  /** {@return the blocks, from 0, that the section {@code *RANK1} names} */
  public List<Integer> rankOneBlocks() {
    return program.rankOne();
  }

  /** {@return F₀…Fₘ, sparse, with the names F0, F1, …} */
  public MatrixSet matrices() {
    return program.matrices();
  }

  /**
   * Saves the program, whole or not at all.
   *
   * @param file gets SeDuMi's data if it ends in {@code .mat}, and SDPA sparse format otherwise
   * @throws InvalidInputException if it cannot be written, or cannot hold a section of the program
   */
  public void write(Path file) {
    WholeFile.checkWritable(file);
    WholeFile.write(
        file,
        isMatFile(file)
            ? out -> SedumiWriter.write(program, out)
            : out -> SdpaWriter.write(program, out));
  }

  /**
   * Saves the reduced program, whole or not at all. It has the same variables, feasible set and
   * optimum, with one copy of each class of blocks, and keeps the section {@code *INTEGER}.
   *
   * @param form the unitary form of {@link #matrices}, with a real S
   * @param file where to write it
   * @throws InvalidInputException if the form is any other, the program has {@link #rankOneBlocks},
   *     or the file cannot be written
   */
  public void writeReduced(BlockForm form, Path file) {
    WholeFile.checkWritable(file);
    WholeFile.write(file, out -> ReducedProgram.write(program, form, out));
  }

  Sdpa content() {
    return program;
  }

  static boolean isMatFile(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
  }
}
