package org.blockform.formats.internal.read.binary;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Request;
import org.jspecify.annotations.Nullable;

/** Decides which variables of a MAT-file form the set. Scalars do only where nothing else does. */
final class MatVariables {
  private final Found found;
  private final Found scalars = new Found();
  private final Set<String> names = new HashSet<>();
  private String current = "";
  private double memory;

  /** Goes through the variables of a file. */
  @FunctionalInterface
  interface Walk {
    void run() throws IOException;
  }

  MatVariables(Request request) {
    found = new Found(request);
  }

  /** The set that a walk finds. A failure names the variable that was entered last. */
  MatrixSet collect(Walk walk) throws IOException {
    try {
      walk.run();
    } catch (InvalidInputException e) {
      Found.checkNotResult(names);
      throw current.isEmpty()
          ? e
          : new InvalidInputException(
              "variable " + Lines.quoted(current) + ": " + e.getMessage(), e);
    }
    Found.checkNotResult(names);
    return (found.count() > 0 ? found : scalars).toSet();
  }

  void enter(String name) {
    current = name;
    names.add(name);
  }

  /** False for an empty array and a vector; any other shape must be n×n or n×n×N. */
  static boolean holdsMatrices(List<Integer> shape) {
    int rows = shape.get(0);
    int columns = shape.get(1);
    boolean flat = shape.size() == 2;
    if (shape.contains(0) || (flat && rows != columns && Math.min(rows, columns) == 1)) {
      return false;
    } else if (rows != columns || shape.size() > 3) {
      String size = shape.stream().map(Object::toString).collect(Collectors.joining("x"));
      throw new InvalidInputException(
          "it is "
              + size
              + ", not square; "
              + (flat ? "save only the matrices of the set" : "a stack must be n x n x N"));
    }
    return true;
  }

  void add(String name, Matrix matrix) {
    (matrix.rows() == 1 ? scalars : found).add(name, matrix);
  }

  /** Adds matrix k of a stack. */
  void addDense(String name, int n, int k, Numbers real, @Nullable Numbers imaginary) {
    current = name;
    // A parameter such as Inf is no fault of the matrices.
    if (n > 1 || (real.isFinite(k) && (imaginary == null || imaginary.isFinite(k)))) {
      int offset = k * n * n;
      add(
          name,
          imaginary == null
              ? real.matrix(n, offset, 1, n)
              : real.complexMatrix(imaginary, n, offset));
    }
  }

  void reserve(double bytes) {
    memory += bytes;
    Limits.checkMemory(memory);
  }
}
