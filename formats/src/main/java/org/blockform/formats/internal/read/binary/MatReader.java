package org.blockform.formats.internal.read.binary;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.program.SedumiReader;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Source;

/**
 * Reads MATLAB's level 5 files (-v6 and -v7), as a stream, checking each size before it is
 * allocated. Texts, scalars and vectors beside the matrices are passed over.
 */
public final class MatReader {
  static final int HEADER = 128;
  private static final int CELL = 1;
  static final int STRUCT = 2;
  private static final int CHAR = 4;
  static final int SPARSE = 5;
  static final int LAST_NUMERIC = 15;
  private static final int FUNCTION = 16;
  private static final int OPAQUE = 17;
  static final int COMPLEX = 0x800;
  private static final int LOGICAL = 0x200;
  static final int NAME_LENGTH = 256;

  private final MatVariables variables;
  private final Request request;
  private double unpacked;

  private MatReader(Request request) {
    this.request = request;
    variables = new MatVariables(request);
  }

  public static boolean recognises(Source source) throws IOException {
    return isLevel5(source) || Mat4Reader.recognises(source);
  }

  public static boolean isLevel5(Source source) throws IOException {
    String header = source.head(HEADER);
    return header.length() == HEADER && header.substring(124).matches("\0[\1\2]IM|[\1\2]\0MI");
  }

  public static MatrixSet read(Source source, Request request) throws IOException {
    String header = source.head(HEADER);
    if (!isLevel5(source)) {
      return Mat4Reader.read(source, request);
    } else if (header.indexOf('\2', 124) >= 0) {
      throw new InvalidInputException(
          "this is a MAT-file of version 7.3 (HDF5), which is not read; save it with -v7");
    } else if (SedumiReader.recognises(source)) {
      return SedumiReader.read(source).matrices();
    }
    boolean any =
        request.isSelective()
            && MatArrays.variables(source).stream()
                .anyMatch(name -> request.mayNeed(name.replace(".", "")));
    MatReader reader = new MatReader(any ? request : Request.ALL);
    return reader.variables.collect(() -> MatElement.forEachVariable(source, reader::variable));
  }

  private void variable(MatElement array) throws IOException {
    unpacked += (double) array.remaining();
    Limits.checkMemory(unpacked);
    array(array, "", 0);
    variables.enter("");
  }

  /** The name is that of the cell or field that holds it; empty for a variable. */
  private void array(MatElement array, String given, int depth) throws IOException {
    if (array.type() != MatElement.MATRIX) {
      throw MatElement.damaged();
    } else if (depth > Limits.DEPTH) {
      throw new InvalidInputException(
          "cells and structures nest past the limit of " + Limits.DEPTH);
    } else if (!array.hasNext()) {
      return;
    }
    int flags = array.next().word();
    int kind = flags & 0xff;
    List<Integer> shape = kind == OPAQUE ? List.of() : shape(array.next());
    String own = array.next().name(NAME_LENGTH);
    String name = depth == 0 ? own : given;
    variables.enter(name);
    if (depth == 0 && !request.mayNeed(name)) {
      return;
    } else if (kind == CELL) {
      for (int k = 1; array.hasNext(); k++) {
        array(array.next(), name + "_" + Limits.matrices(k), depth + 1);
      }
    } else if (kind == STRUCT) {
      fields(array, name, depth);
    } else if (kind >= SPARSE && kind <= LAST_NUMERIC) {
      numeric(array, flags, shape, name);
    } else if (kind != CHAR && kind != FUNCTION && !(kind == OPAQUE && isString(array))) {
      throw new InvalidInputException(
          "objects such as sym and table are not read; convert it with double(...), or leave it out");
    }
  }

  private static boolean isString(MatElement opaque) throws IOException {
    opaque.next();
    return opaque.next().name(NAME_LENGTH).equals("string");
  }

  static List<Integer> shape(MatElement element) throws IOException {
    if (element.remaining() < 8 || element.remaining() > 4 * Limits.DEPTH) {
      throw MatElement.damaged();
    }
    List<Integer> shape = new ArrayList<>();
    while (element.remaining() > 0) {
      shape.add(element.word());
    }
    return shape;
  }

  private void fields(MatElement struct, String name, int depth) throws IOException {
    List<String> fields = struct.fieldNames();
    for (int k = 0; struct.hasNext(); k++) {
      if (fields.isEmpty()) {
        throw MatElement.damaged();
      }
      array(struct.next(), name + "." + fields.get(Limits.matrices(k) % fields.size()), depth + 1);
    }
  }

  private void numeric(MatElement array, int flags, List<Integer> shape, String name)
      throws IOException {
    if (!MatVariables.holdsMatrices(shape)) {
      return;
    } else if ((flags & 0xff) == SPARSE) {
      variables.add(name, sparse(array, flags, Limits.sparseDimension(shape.get(0))));
      return;
    }
    boolean flat = shape.size() == 2;
    int n = Limits.dimension(shape.get(0));
    int count = flat ? 1 : Limits.matrices(shape.get(2));
    long length = (long) n * n * count;
    Numbers real = numbers(array.next(), length);
    Numbers imaginary = (flags & COMPLEX) == 0 ? null : numbers(array.next(), length);
    for (int k = 0; k < count; k++) {
      variables.addDense(flat ? name : name + "_" + (k + 1), n, k, real, imaginary);
    }
  }

  private Matrix sparse(MatElement array, int flags, int n) throws IOException {
    Numbers rows = numbers(array.next(), -1);
    Numbers starts = numbers(array.next(), n + 1L);
    int count = starts.index(n, rows.length());
    variables.reserve(SparseEntries.BYTES * (double) count);
    MatElement values = array.next();
    // MATLAB labels the bytes of a logical sparse matrix as doubles.
    Numbers real =
        (flags & LOGICAL) != 0 && values.remaining() < 8L * count
            ? Numbers.read(values, new NumberType('u', 1, ByteOrder.LITTLE_ENDIAN), count)
            : numbers(values, -1);
    Numbers imaginary = (flags & COMPLEX) == 0 ? null : numbers(array.next(), real.length());
    if (real.length() < count) {
      throw MatElement.damaged();
    }
    return new SparseEntries(n, real, imaginary).compressed(starts, rows, false);
  }

  /** Reads an element that must hold the expected count of numbers; any count for −1. */
  private Numbers numbers(MatElement element, long expected) throws IOException {
    NumberType type = element.numberType();
    long count = element.remaining() / type.bytes();
    if (expected >= 0 && count != expected) {
      throw new InvalidInputException(
          "its size needs " + expected + " numbers, but it has " + count + "; save the file again");
    }
    variables.reserve(8.0 * count);
    return Numbers.read(element, type, count);
  }
}
