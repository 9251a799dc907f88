package org.blockform.formats.internal.read.binary;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Source;

/** Reads NumPy's {@code .npy} and {@code .npz}, and the sparse {@code .npz} of SciPy. */
public final class NpzReader {
  private final ZipFile zip;
  private final Map<String, NpyArray> arrays = new LinkedHashMap<>();
  private final Found found;
  private final Request request;

  private NpzReader(ZipFile zip, Request request) {
    this.request = request;
    found = new Found(request);
    this.zip = zip;
  }

  public static MatrixSet readSingle(Source source) throws IOException {
    Found found = new Found();
    try (InputStream stream = source.open()) {
      NpyArray array = NpyArray.read(stream);
      if (array.isNumeric()) {
        array.checkFits(source.size());
        Limits.checkMemory(array.memory());
      }
      array.matrices(stream, "", found);
      if (stream.read() >= 0) {
        throw new InvalidInputException(
            "more data follow the array; save several arrays with numpy.savez");
      }
    }
    return found.toSet();
  }

  public static MatrixSet read(Source source, Request request) throws IOException {
    Path file = source.file();
    if (file != null) {
      return read(file, request);
    }
    // An archive's directory is at its end, and ZipFile seeks only in files.
    Path copy = Files.createTempFile("blockform", ".npz");
    try (InputStream stream = source.open()) {
      try (OutputStream out = Files.newOutputStream(copy)) {
        stream.transferTo(out);
      }
      return read(copy, request);
    } finally {
      Files.delete(copy);
    }
  }

  private static MatrixSet read(Path file, Request request) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      NpzReader reader = new NpzReader(zip, request);
      reader.readHeaders(Files.size(file));
      return reader.matrices();
    } catch (IllegalArgumentException malformedName) {
      throw new ZipException(malformedName.getMessage());
    }
  }

  private void readHeaders(long fileSize) throws IOException {
    if (zip.getEntry("xl/workbook.xml") != null || zip.getEntry("content.xml") != null) {
      throw new InvalidInputException("this is a spreadsheet's own format; save the sheet as CSV");
    }
    double memory = 0;
    double bytes = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = entry.getName().replaceFirst("\\.npy$", "");
      if (entry.isDirectory() || name.startsWith("__MACOSX/")) {
        continue;
      }
      try (InputStream stream = zip.getInputStream(entry)) {
        NpyArray array = NpyArray.read(stream);
        if (array.isNumeric()) {
          memory += array.memory();
          Limits.checkMemory(memory);
          array.checkFits(
              Math.min(entry.getSize(), (long) (Limits.BEST_RATIO * (double) fileSize - bytes)));
          bytes += array.length() * array.type().bytes();
        }
        if (!entry.getName().endsWith(".npy") || arrays.put(name, array) != null) {
          throw new InvalidInputException("each array needs a name of its own, ending in .npy");
        }
      } catch (InvalidInputException e) {
        throw inArray(name, e);
      }
    }
  }

  private MatrixSet matrices() throws IOException {
    if (arrays.keySet().containsAll(List.of("format", "shape", "data"))) {
      Set<String> names = new HashSet<>(arrays.keySet());
      // The sparse matrix of a saved result is its S.
      names.add("S");
      Found.checkNotResult(names);
      return MatrixSet.of(sparse());
    }
    Found.checkNotResult(arrays.keySet());
    if (!request.needed(List.copyOf(arrays.keySet())).isEmpty()) {
      arrays.keySet().removeIf(name -> !request.mayNeed(name));
    }
    boolean larger =
        arrays.values().stream().anyMatch(each -> !each.isVector() && each.length() > 1);
    for (Map.Entry<String, NpyArray> named : arrays.entrySet()) {
      // Scalars and vectors beside the matrices are parameters and labels.
      if (!named.getValue().isVector() && !(larger && named.getValue().length() == 1)) {
        try (CheckedInputStream stream = open(named.getKey())) {
          named.getValue().matrices(stream, named.getKey(), found);
          checkSum(stream, named.getKey());
        } catch (InvalidInputException e) {
          throw inArray(named.getKey(), e);
        }
      }
    }
    return found.toSet();
  }

  private Matrix sparse() throws IOException {
    String format;
    try (InputStream stream = open("format")) {
      format = new String(stream.readNBytes(12), StandardCharsets.ISO_8859_1).replace("\0", "");
    }
    if (!List.of("csr", "csc", "coo", "dia", "bsr").contains(format)) {
      throw new InvalidInputException(
          "the sparse format " + Lines.quoted(format) + " is not read; save matrix.tocsr()");
    }
    Numbers shape = vector("shape");
    int n = Limits.sparseDimension(shape.index(0, Integer.MAX_VALUE));
    if (shape.length() != 2 || shape.index(1, Integer.MAX_VALUE) != n) {
      throw new InvalidInputException("the sparse matrix is not square");
    }
    Numbers data = vector("data");
    Limits.checkMemory(SparseEntries.BYTES * (double) data.length());
    SparseEntries entries = new SparseEntries(n, data, null);
    Matrix matrix =
        switch (format) {
          case "coo" -> coordinates(entries, n, data.length());
          case "dia" -> entries.diagonals(vector("offsets"));
          case "bsr" -> blocks(entries, n);
          default -> entries.compressed(vector("indptr"), vector("indices"), format.equals("csr"));
        };
    return header("data").isBoolean() ? pattern(matrix) : matrix;
  }

  /** Repeated entries add up, and True + True is True. */
  private static Matrix pattern(Matrix matrix) {
    Matrix.SparseBuilder ones = Matrix.sparse(matrix.rows(), matrix.columns());
    matrix.forEachNonZero((i, j) -> ones.add(i, j, 1L));
    return ones.build();
  }

  /** The positions are two vectors, or the two rows of one array. */
  private Matrix coordinates(SparseEntries entries, int n, int count) throws IOException {
    boolean joined = arrays.containsKey("coords");
    Numbers rows = vector(joined ? "coords" : "row");
    Numbers columns = joined ? rows : vector("col");
    for (int k = 0; k < count; k++) {
      entries.add(rows.index(k, n - 1), columns.index(joined ? count + k : k, n - 1), k);
    }
    return entries.build();
  }

  private Matrix blocks(SparseEntries entries, int n) throws IOException {
    List<Long> shape = header("data").shape();
    if (shape.size() != 3
        || shape.stream().skip(1).anyMatch(side -> side == 0 || side > n || n % side != 0)) {
      throw new InvalidInputException("the blocks do not tile the matrix; save matrix.tocsr()");
    }
    return entries.blocks(
        vector("indptr"), vector("indices"), shape.get(1).intValue(), shape.get(2).intValue());
  }

  private NpyArray header(String name) {
    NpyArray array = arrays.get(name);
    if (array == null || !array.isNumeric()) {
      throw new InvalidInputException(
          "the sparse matrix lacks '" + name + "'; save matrix.tocsr()");
    }
    return array;
  }

  /** The numbers of an array, with the last index running fastest. */
  private Numbers vector(String name) throws IOException {
    NpyArray array = header(name);
    try (CheckedInputStream stream = open(name)) {
      Numbers numbers = Numbers.read(stream, array.type(), (long) array.length());
      checkSum(stream, name);
      return array.fortranOrder() ? numbers.inRowOrder(array.shape()) : numbers;
    }
  }

  /** Opens an array at its first number. */
  private CheckedInputStream open(String name) throws IOException {
    CheckedInputStream stream =
        new CheckedInputStream(zip.getInputStream(zip.getEntry(name + ".npy")), new CRC32());
    NpyArray.read(stream);
    return stream;
  }

  /** ZipFile does not check this itself. */
  private void checkSum(CheckedInputStream stream, String name) throws IOException {
    if (stream.getChecksum().getValue() != zip.getEntry(name + ".npy").getCrc()) {
      throw new ZipException("wrong checksum");
    }
  }

  private static InvalidInputException inArray(String name, InvalidInputException e) {
    return new InvalidInputException("array " + Lines.quoted(name) + ": " + e.getMessage(), e);
  }
}
