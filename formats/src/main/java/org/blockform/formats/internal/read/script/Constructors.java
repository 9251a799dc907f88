package org.blockform.formats.internal.read.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.script.Datum.Grid;
import org.blockform.formats.internal.read.script.Datum.Items;
import org.blockform.formats.internal.read.script.Datum.Kind;
import org.blockform.formats.internal.read.script.Datum.Ring;
import org.blockform.formats.internal.read.script.Datum.Row;
import org.blockform.formats.internal.read.script.Datum.Scalar;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.jspecify.annotations.Nullable;

/** The functions that give matrices. */
record Constructors(Algebra algebra, Dialect dialect, Scope scope) {
  /** Calls that show or store a matrix in another way, and keep its entries. */
  private static final Set<String> UNCHANGING =
      Set.of(
          "N",
          "evalf",
          "normal",
          "simplify",
          "fullsimplify",
          "matrixform",
          "tableform",
          "inputform",
          "traditionalform",
          "standardform",
          "outputform",
          "grid",
          "sparse",
          "full",
          "double",
          "float",
          "sym",
          "sympify",
          "print",
          "disp",
          "display",
          "show",
          "pprint",
          "println",
          "lprint",
          "printarray",
          ".copy",
          ".astype",
          ".changering",
          ".todense");

  /** Null for a name that is not known. */
  @Nullable Datum call(String name, Arguments x) {
    x.any(Ring.class).ifPresent(ring -> algebra.coerced(new Ring(ring.modulus(), 0), ring));
    Datum result = byName(name, x);
    x.allow("storage", "rectangular");
    x.allow("storage", "sparse");
    x.allow("order", "Fortran_order");
    x.allow("shape", "rectangular");
    x.allow("datatype", "anything");
    Optional<Datum> type =
        x.keyword("dtype").or(() -> x.keyword("datatype")).or(() -> x.any(Datum.Text.class));
    if (result != null && type.isPresent()) {
      String word =
          type.get() instanceof Datum.Text text ? text.text() : type.get().number(scope).toString();
      algebra.mapped(
          result,
          entry ->
              typed(
                  entry,
                  word.matches("[DF]")
                      ? "complex"
                      : word.toLowerCase(Locale.ROOT).replaceFirst("^[<>=]", "")));
    }
    return result;
  }

  private @Nullable Datum byName(String name, Arguments x) {
    return switch (name) {
      case "matrix",
          "mat",
          "immutablematrix",
          "immutabledensematrix",
          "mutabledensematrix",
          "sparsematrix",
          "qobj",
          "csrmatrix",
          "cscmatrix",
          "coomatrix" -> {
        x.keyword("dims");
        yield dialect == Dialect.R ? byColumns(x) : matrix(x);
      }
      case "array", "structure" -> dialect == Dialect.R ? byColumns(x) : array(x.next());
      case "asarray",
          "csrarray",
          "cscarray",
          "cooarray",
          "dataframe",
          ".toarray",
          ".full",
          ".tolist",
          ".numpy" ->
          array(x.next());
      case "tensor" -> tensor(x);
      case "stack" -> dialect == Dialect.JULIA ? null : x.next();
      case "cat" -> x.integer() == 3 ? Items.of(x.rest()) : null;
      case "t", "transpose", "transposedmat", ".t", ".transpose", ".trans" ->
          algebra.transposed(x.next(), false);
      case "ctranspose", "conjugatetranspose", "dagger", ".dag", ".h" ->
          algebra.transposed(x.next(), true);
      case "conj", "conjugate", ".conj", ".conjugate" ->
          algebra.mapped(x.next(), scope.scalars::conjugate);
      case "eye", "qeye", "identity", "identitymatrix", "identitymat" ->
          filled(x, Value.ONE, Value.ZERO);
      case "zeros", "zeromatrix", "nullmat" -> filled(x, Value.ZERO, Value.ZERO);
      case "ones" -> filled(x, Value.ONE, Value.ONE);
      case "diag", "diagm", "diagonal", "diagonalmatrix", "diagonalmat" -> diagonal(x);
      case "kron", "kronecker", "kroneckerproduct" ->
          x.rest().stream().reduce(algebra::kronecker).orElseThrow();
      case "sigmax", "sigmay", "sigmaz" -> pauli(name.charAt(5) - 'w');
      case "paulimatrix" -> pauli(x.integer());
      case "rbind", "vstack" -> algebra.blocks(listed(x).stream().map(List::of).toList());
      case "cbind" -> algebra.blocks(List.of(x.rest().stream().map(this::column).toList()));
      case "hcat" ->
          algebra.blocks(
              List.of(
                  x.rest().stream()
                      .map(item -> item instanceof Row row && row.commas() ? column(item) : item)
                      .toList()));
      case "block", "bmat", "blockmatrix", "arrayflatten" ->
          x.next() instanceof Items lines
                  && !lines.items().isEmpty()
                  && lines.items().stream()
                      .allMatch(line -> line instanceof Items list && !list.items().isEmpty())
              ? algebra.blocks(lines.items().stream().map(line -> ((Items) line).items()).toList())
              : null;
      case "reshape", ".reshape" -> {
        Datum flat = x.next();
        int[] shape = shape(x);
        yield shape.length != 2
            ? null
            : algebra.shaped(
                flat, shape[0], shape[1], x.isQualified() || dialect == Dialect.PYTHON, Kind.ARRAY);
      }
      default -> UNCHANGING.contains(name) ? x.next() : null;
    };
  }

  /** Maple, SymPy, Sage and Magma all fill a stated shape row by row. */
  private Datum matrix(Arguments x) {
    List<Integer> shape = new ArrayList<>();
    while (x.isNext(Scalar.class) && shape.size() < 2) {
      shape.add(x.integer());
    }
    Datum data = x.next();
    if (data instanceof Datum.Text text) {
      data = Parser.whole("[" + text.text() + "]", Dialect.MATLAB, scope);
    }
    if (data instanceof Items list
        && !shape.isEmpty()
        && list.names().stream().allMatch(key -> key.startsWith("("))) {
      return listed(list, shape.get(0), shape.get(shape.size() - 1));
    }
    Matrix given = data.matrix(scope);
    return shape.isEmpty()
        ? new Grid(given, Kind.MATRIX)
        : algebra.shaped(data, shape.get(0), shape.get(shape.size() - 1), true, Kind.MATRIX);
  }

  /** Maple's {(1, 2) = x} counts from 1, and Python's {(0, 1): x} from 0. */
  private Datum listed(Items entries, int rows, int columns) {
    Map<List<Integer>, Value> given = new HashMap<>();
    for (int k = 0; k < entries.items().size(); k++) {
      String key = entries.names().get(k);
      String[] indices = key.split("\\D++", -1);
      int first = key.endsWith("=") ? 1 : 0;
      int i = Integer.parseInt(indices[1]) - first;
      int j = Integer.parseInt(indices[2]) - first;
      if (Math.min(i, j) < 0
          || i >= rows
          || j >= columns
          || given.put(List.of(i, j), entries.items().get(k).number(scope)) != null) {
        throw new InvalidInputException("the entry " + key + " is repeated, or outside the shape");
      }
    }
    return algebra.grid(
        rows, columns, Kind.MATRIX, (i, j) -> given.getOrDefault(List.of(i, j), Value.ZERO));
  }

  /** R's matrix(data, nrow, ncol, byrow) and array(data, dim). */
  private Datum byColumns(Arguments x) {
    Datum data = x.next();
    Matrix flat = data.matrix(scope);
    Optional<Datum> dim = x.keyword("dim").or(() -> x.any(Row.class));
    if (dim.isEmpty() && data instanceof Grid && !x.hasNext()) {
      return data;
    }
    int[] shape = dim.map(this::integers).orElse(new int[2]);
    for (int k = 0; k < 2 && dim.isEmpty(); k++) {
      Optional<Datum> size = x.keyword(k == 0 ? "nrow" : "ncol");
      shape[k] =
          size.isPresent()
              ? Scalars.integer(size.get().number(scope))
              : x.hasNext() ? x.integer() : 0;
    }
    boolean byRows =
        x.keyword("byrow")
            .or(() -> x.any(Scalar.class))
            .filter(flag -> Scalars.integer(flag.number(scope)) != 0)
            .isPresent();
    if (shape.length < 2
        || shape.length > 3
        || IntStream.of(shape).anyMatch(size -> size < 0)
        || shape[0] + shape[1] == 0) {
      throw Datum.uncomputed("an array of this shape");
    }
    int rows = shape[0] > 0 ? shape[0] : flat.columns() / shape[1];
    int columns = shape[1] > 0 ? shape[1] : flat.columns() / shape[0];
    if (shape.length == 2) {
      return algebra.shaped(data, rows, columns, byRows, Kind.ARRAY);
    }
    Matrix pages =
        algebra
            .shaped(
                data,
                shape[2],
                Limits.dimension(rows) * Limits.dimension(columns),
                true,
                Kind.ARRAY)
            .matrix();
    return Items.of(
        Permutations.rows(pages).stream()
            .<Datum>map(page -> algebra.shaped(page, rows, columns, false, Kind.ARRAY))
            .toList());
  }

  /** A stack stays a list of matrices, and a flat list stays flat. */
  private Datum array(Datum data) {
    if (data instanceof Items list && list.items().stream().anyMatch(Grid.class::isInstance)) {
      return data;
    }
    Matrix matrix = data.matrix(scope);
    return data instanceof Row ? new Row(matrix, '[', false) : new Grid(matrix, Kind.ARRAY);
  }

  /** PyTorch's takes nested lists, and QuTiP's takes operators. */
  private Datum tensor(Arguments x) {
    List<Datum> given = x.rest();
    List<Datum> factors =
        given.size() == 1 && given.get(0) instanceof Items list ? list.items() : given;
    return factors.stream()
                .anyMatch(item -> item instanceof Grid grid && grid.kind() == Kind.MATRIX)
            || given.size() > 1
        ? factors.stream().reduce(algebra::kronecker).orElseThrow()
        : array(given.get(0));
  }

  private @Nullable Datum filled(Arguments x, Value onDiagonal, Value off) {
    int[] shape = shape(x);
    boolean vector =
        shape.length == 1 && onDiagonal.equals(off) && dialect != Dialect.MATLAB && x.isQualified();
    return shape.length < 1 || shape.length > 2 || vector
        ? null
        : algebra.grid(
            shape[0], shape[shape.length - 1], kind(x), (i, j) -> i == j ? onDiagonal : off);
  }

  private @Nullable Datum diagonal(Arguments x) {
    List<Datum> given = x.rest();
    boolean numbers = given.stream().allMatch(Scalar.class::isInstance);
    if (given.size() == 1 && numbers && dialect == Dialect.R) {
      int n = Scalars.integer(given.get(0).number(scope));
      return algebra.grid(n, n, Kind.ARRAY, (i, j) -> i == j ? Value.ONE : Value.ZERO);
    } else if (given.size() > 1
        ? !numbers || dialect == Dialect.R || dialect == Dialect.MATLAB
        : !(given.get(0) instanceof Row)) {
      return null;
    }
    Matrix entries = (numbers ? Items.of(given) : given.get(0)).matrix(scope);
    int n = entries.columns();
    return algebra.grid(n, n, Kind.ARRAY, (i, j) -> i == j ? entries.get(0, i) : Value.ZERO);
  }

  private @Nullable Datum pauli(int k) {
    List<String> all = List.of("[1 0; 0 1]", "[0 1; 1 0]", "[0 -1i; 1i 0]", "[1 0; 0 -1]");
    return k < 0 || k > 3
        ? null
        : new Grid(
            Parser.whole(all.get(k), Dialect.MATLAB, scope).matrix(scope),
            dialect == Dialect.MATHEMATICA ? Kind.ARRAY : Kind.MATRIX);
  }

  private static Kind kind(Arguments x) {
    return x.isNamed("qeye|identity_matrix|zero_matrix") ? Kind.MATRIX : Kind.ARRAY;
  }

  private List<Datum> listed(Arguments x) {
    List<Datum> given = x.rest();
    return given.size() == 1 && given.get(0) instanceof Items list ? list.items() : given;
  }

  private Datum column(Datum item) {
    return item instanceof Row row
        ? algebra.shaped(row, row.matrix().columns(), 1, true, Kind.ARRAY)
        : item;
  }

  private int[] shape(Arguments x) {
    x.any(Datum.Text.class);
    List<Datum> given = x.rest();
    return integers(given.size() == 1 ? given.get(0) : Items.of(given));
  }

  private int[] integers(Datum list) {
    Matrix row = list.matrix(scope);
    return IntStream.range(0, row.rows() == 1 ? row.columns() : 0)
        .map(k -> Scalars.integer(row.get(0, k)))
        .toArray();
  }

  private static Value typed(Value entry, String type) {
    double real = entry.real();
    boolean integer = entry.imaginary() == 0 && real == Math.rint(real);
    if (type.contains("bool") && !(integer && (real == 0 || real == 1))) {
      throw new InvalidInputException("a boolean type would change the entries; remove it");
    } else if (type.contains("int")
        && (!integer
            || (type.contains("uint") && real < 0)
            || (type.endsWith("int8") && Math.abs(real) > (type.contains("uint") ? 255 : 127)))) {
      throw new InvalidInputException("an integer type would change the entries; remove it");
    } else if (!type.matches(
            ".*(?:bool|int|complex|object|c(?:double|float|single|long)|csr|dense|rational|fraction|numeric|algebraic).*|[ic]\\d++|.*(?:short|long|byte)")
        && !(type.matches(".*(?:float|double|single|half).*|[fd]\\d?")
            && !(Math.abs(entry.imaginary()) > 0))) {
      throw Datum.uncomputed("the type " + Lines.quoted(type));
    }
    return entry;
  }
}
