package org.blockform.formats.internal.read.program;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.binary.MatArrays;
import org.blockform.formats.internal.read.binary.MatReader;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Source;

/**
 * Reads SeDuMi's data: minimise c·x such that Ax = b and x lies in the cone K. In SDPA's terms x is
 * Y, c is −F₀, row k of A is Fₖ, and b is the objective.
 */
public final class SedumiReader {
  private static final Set<String> DATA = Set.of("A", "At", "b", "c", "C");
  private static final Set<String> CONE =
      Set.of("K.f", "K.l", "K.s", "K.q", "K.r", "K.z", "K.scomplex", "K.xcomplex", "K.ycomplex");

  /** Each takes a walk over the file. */
  private static final int MOST_STRUCTURES = 20;

  private SedumiReader() {}

  /** Whether the source is a MAT-file, of any content. */
  public static boolean isMatFile(Source source) throws IOException {
    return MatReader.isLevel5(source);
  }

  /** Whether a MAT-file has the variables of a program. */
  public static boolean recognises(Source source) throws IOException {
    return owner(source).isPresent();
  }

  /** Empty for variables of their own; "model." for the structure that YALMIP's export gives. */
  private static Optional<String> owner(Source source) throws IOException {
    if (holdsProgram(source, "")) {
      return Optional.of("");
    }
    List<String> owners = new ArrayList<>();
    List<String> structures =
        MatArrays.variables(source).stream().filter(name -> name.endsWith(".")).toList();
    for (String name : structures.subList(0, Math.min(MOST_STRUCTURES, structures.size()))) {
      if (holdsProgram(source, name)) {
        owners.add(name);
      }
    }
    if (owners.size() > 1) {
      throw new InvalidInputException("several structures hold a program; save one of them");
    }
    return owners.stream().findFirst();
  }

  private static boolean holdsProgram(Source source, String owner) throws IOException {
    Set<String> names = MatArrays.names(source, owner, Sets.union(DATA, CONE));
    return (names.contains("A") || names.contains("At"))
        && names.contains("b")
        && (names.contains("c") || names.contains("C"))
        && !Collections.disjoint(names, CONE);
  }

  public static Sdpa read(Source source) throws IOException {
    String owner =
        owner(source)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "this is not SeDuMi data; save A or At, b, c and the structure K with -v7"));
    SedumiLayout layout = layout(MatArrays.read(source, owner, CONE));
    Map<String, Matrix> data = MatArrays.read(source, owner, DATA);
    return program(
        layout,
        array(data, data.containsKey("At") ? "At" : "A"),
        array(data, "b"),
        array(data, data.containsKey("c") ? "c" : "C"));
  }

  private static Matrix array(Map<String, Matrix> arrays, String name) {
    Matrix array = arrays.get(name);
    if (array == null) {
      throw new InvalidInputException("the variable " + name + " is missing; save it with -v7");
    }
    return array;
  }

  private static SedumiLayout layout(Map<String, Matrix> cone) {
    for (String field : List.of("K.q", "K.r")) {
      refuse(cone, field, "second-order cones", "write each as a semidefinite arrow matrix");
    }
    for (String field : List.of("K.scomplex", "K.xcomplex", "K.ycomplex", "K.z")) {
      refuse(cone, field, "complex variables", "write the program in real and imaginary parts");
    }
    List<Integer> free = sizes(cone, "K.f");
    List<Integer> linear = sizes(cone, "K.l");
    List<Integer> semidefinite = sizes(cone, "K.s");
    if (free.size() > 1 || linear.size() > 1) {
      throw new InvalidInputException("K.f and K.l must be single numbers");
    } else if (free.isEmpty() && linear.isEmpty() && semidefinite.isEmpty()) {
      throw new InvalidInputException("the cone K is empty; give K.f, K.l or K.s");
    }
    return SedumiLayout.of(
        free.isEmpty() ? 0 : free.get(0), linear.isEmpty() ? 0 : linear.get(0), semidefinite);
  }

  private static void refuse(Map<String, Matrix> cone, String field, String what, String cure) {
    if (!sizes(cone, field).isEmpty()) {
      throw new InvalidInputException(what + " (" + field + ") are not supported; " + cure);
    }
  }

  /** The numbers of a field of K, without zeros. */
  private static List<Integer> sizes(Map<String, Matrix> cone, String field) {
    List<Integer> sizes = new ArrayList<>();
    Matrix given = cone.get(field);
    if (given != null) {
      NonZeros entries = given.nonZeros();
      for (int k = 0; k < entries.count(); k++) {
        double size = entries.real(k);
        if (size < 0 || size != Math.rint(size)) {
          throw new InvalidInputException(field + " holds " + size + ", which is not a size");
        }
        sizes.add(Limits.sparseDimension((long) size));
      }
    }
    return sizes;
  }

  private static Sdpa program(SedumiLayout layout, Matrix a, Matrix b, Matrix c) {
    // SeDuMi takes A either way round, and a square one as At, whatever its name.
    boolean transposed = a.rows() == layout.length();
    if (!transposed && a.columns() != layout.length()) {
      throw new InvalidInputException(
          "A is %dx%d, but K describes %d variables"
              .formatted(a.rows(), a.columns(), layout.length()));
    }
    int count = Limits.matrices(transposed ? a.columns() : a.rows());
    List<Matrix.SparseBuilder> matrices = new ArrayList<>();
    for (int k = 0; k <= count; k++) {
      matrices.add(layout.newMatrix());
    }
    checkLength("c", c, layout.length());
    MatrixEntries.forEach(
        c, (i, j, value) -> layout.add(matrices.get(0), i + j * c.rows(), -value));
    MatrixEntries.forEach(
        a,
        (i, j, value) ->
            layout.add(matrices.get(1 + (transposed ? j : i)), transposed ? i : j, value));
    return Sdpa.of(
            Arrays.stream(vector("b", b, count)).mapToObj(value -> Value.of(value, 0)).toList(),
            layout.blocks(),
            matrices.stream().map(Matrix.SparseBuilder::build).toList())
        .withFree(layout.free());
  }

  /** Reads a solution, which has SeDuMi's x and y. */
  static ProgramPoint solution(Source source, Sdpa program) throws IOException {
    Map<String, Matrix> arrays = MatArrays.read(source, "", Set.of("x", "y"));
    SedumiLayout layout = new SedumiLayout(program.blocks(), program.free());
    double[] entries = vector("x", array(arrays, "x"), layout.length());
    Matrix.SparseBuilder y = layout.newMatrix();
    for (int k = 0; k < entries.length; k++) {
      if (k < layout.free()) {
        int row = layout.positiveRow(k) + (entries[k] < 0 ? layout.free() : 0);
        y.add(row, row, Math.abs(entries[k]), 0);
      } else {
        layout.add(y, k, entries[k]);
      }
    }
    double[] x =
        Arrays.stream(vector("y", array(arrays, "y"), program.objective().size()))
            .map(v -> -v)
            .toArray();
    return ProgramPoint.of(program, x, y.build());
  }

  private static double[] vector(String name, Matrix given, int length) {
    checkLength(name, given, length);
    return Arrays.copyOf(given.realParts(), length);
  }

  /** As in SeDuMi, a single 0 stands for a vector of zeros. */
  private static void checkLength(String name, Matrix given, int length) {
    long count = (long) given.rows() * given.columns();
    if (count != length && (count > 1 || given.nonZeros().count() > 0)) {
      throw new InvalidInputException(
          name + " has " + count + " entries, but the program needs " + length);
    }
  }
}
