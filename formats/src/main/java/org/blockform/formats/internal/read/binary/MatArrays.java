package org.blockform.formats.internal.read.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Source;

/** Reads chosen variables of a level 5 MAT-file as real arrays of any shape. */
public final class MatArrays {
  private final Set<String> wanted;
  private final Map<String, Matrix> arrays = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final List<String> variables = new ArrayList<>();
  private final boolean namesOnly;
  private final String owner;
  private double memory;

  private MatArrays(Set<String> wanted, boolean namesOnly, String owner) {
    this.namesOnly = namesOnly;
    this.wanted = wanted.stream().map(name -> owner + name).collect(Collectors.toSet());
    this.owner = owner;
  }

  /**
   * Returns those of the wanted names that the file has, as sparse matrices. The field f of a
   * structure K is called K.f. Nothing is read from a file of version 7.3.
   *
   * @param owner what stands before each of these names in the file, such as "model."
   */
  public static Map<String, Matrix> read(Source source, String owner, Set<String> wanted)
      throws IOException {
    return walk(source, new MatArrays(wanted, /* namesOnly= */ false, owner)).arrays;
  }

  /** Returns those of the wanted names that are numeric arrays, without reading their numbers. */
  public static Set<String> names(Source source, String owner, Set<String> wanted)
      throws IOException {
    return walk(source, new MatArrays(wanted, /* namesOnly= */ true, owner)).names;
  }

  /** The names of the variables, with a point behind that of a structure. */
  public static List<String> variables(Source source) throws IOException {
    return walk(source, new MatArrays(Set.of(), /* namesOnly= */ true, "")).variables;
  }

  private static MatArrays walk(Source source, MatArrays reader) throws IOException {
    if (source.head(MatReader.HEADER).indexOf('\2', 124) < 0) {
      MatElement.forEachVariable(source, array -> reader.array(array, ""));
    }
    return reader;
  }

  private void array(MatElement array, String field) throws IOException {
    if (array.type() != MatElement.MATRIX) {
      throw MatElement.damaged();
    } else if (!array.hasNext()) {
      return;
    }
    int flags = array.next().word();
    int kind = flags & 0xff;
    if (kind > MatReader.LAST_NUMERIC) {
      return;
    }
    List<Integer> shape = MatReader.shape(array.next());
    String name = field + array.next().name(MatReader.NAME_LENGTH);
    if (field.isEmpty()) {
      variables.add(name + (kind == MatReader.STRUCT ? "." : ""));
    }
    if (kind == MatReader.STRUCT && wanted.stream().anyMatch(key -> key.startsWith(name + "."))) {
      fields(array, name);
    } else if (kind >= MatReader.SPARSE && wanted.contains(name)) {
      try {
        names.add(name.substring(owner.length()));
        if (!namesOnly) {
          arrays.put(name.substring(owner.length()), numeric(array, flags, shape));
        }
      } catch (InvalidInputException e) {
        throw new InvalidInputException("variable '" + name + "': " + e.getMessage(), e);
      }
    }
  }

  private void fields(MatElement struct, String name) throws IOException {
    List<String> fields = struct.fieldNames();
    for (int k = 0; k < fields.size() && struct.hasNext(); k++) {
      array(struct.next(), name + "." + fields.get(k));
    }
  }

  private Matrix numeric(MatElement array, int flags, List<Integer> shape) throws IOException {
    if (shape.size() > 2) {
      throw new InvalidInputException("it has more than two dimensions; save it as a matrix");
    }
    int rows = shape.get(0);
    int columns = shape.get(1);
    Matrix.SparseBuilder matrix = Matrix.sparse(rows, columns);
    if (rows == 0 || columns == 0) {
      return matrix.build();
    } else if ((flags & 0xff) == MatReader.SPARSE) {
      Numbers indices = numbers(array, 0);
      Numbers starts = numbers(array, columns + 1L);
      int count = starts.index(columns, indices.length());
      Numbers values = numbers(array, count);
      for (int column = 0; column < columns; column++) {
        int end = starts.index(column + 1, count);
        for (int k = starts.index(column, end); k < end; k++) {
          values.addTo(matrix, indices.index(k, rows - 1), column, k, null);
        }
      }
    } else {
      Numbers values = numbers(array, (long) rows * columns);
      for (int k = 0; k < rows * columns; k++) {
        values.addTo(matrix, k % rows, k / rows, k, null);
      }
    }
    if ((flags & MatReader.COMPLEX) != 0) {
      Numbers imaginary = numbers(array, 0);
      for (int k = 0; k < imaginary.length(); k++) {
        if (imaginary.real(k) != 0) {
          throw new InvalidInputException(
              "complex data are not supported; write each Hermitian block X as [Re X, -Im X; Im X, Re X]");
        }
      }
    }
    return matrix.build();
  }

  private Numbers numbers(MatElement array, long least) throws IOException {
    MatElement element = array.next();
    NumberType type = element.numberType();
    long count = element.remaining() / type.bytes();
    if (count < least) {
      throw MatElement.damaged();
    }
    memory += 24.0 * count;
    Limits.checkMemory(memory);
    return Numbers.read(element, type, count);
  }
}
