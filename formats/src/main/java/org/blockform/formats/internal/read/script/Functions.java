package org.blockform.formats.internal.read.script;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.FiniteField;
import org.blockform.formats.internal.read.script.Datum.Grid;
import org.blockform.formats.internal.read.script.Datum.Items;
import org.blockform.formats.internal.read.script.Datum.Ring;
import org.blockform.formats.internal.read.script.Datum.Row;
import org.blockform.formats.internal.read.script.Datum.Scalar;
import org.blockform.formats.internal.read.source.Lines;
import org.jspecify.annotations.Nullable;

/** The functions that are known, by name in lower case. A method has a point in front. */
final class Functions {
  private static final Value PI = Value.PI;

  private static final Pattern ELEMENTARY =
      Pattern.compile("exp|log|a?(?:cos|sin|tan)|cosh|sinh|tanh|abs|re|im");
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "ln", "log", "arccos", "acos", "arcsin", "asin", "arctan", "atan", "real", "re", "imag",
          "im");

  private final Algebra algebra;
  private final Dialect dialect;
  private final Scope scope;

  Functions(Algebra algebra, Dialect dialect, Scope scope) {
    this.algebra = algebra;
    this.dialect = dialect;
    this.scope = scope;
  }

  /** Where a call stands, as far as that matters for a name that is not known. */
  enum Place {
    STATEMENT,
    ENTRY,
    /** With its arguments in square brackets, in an entry. */
    INDEXED_ENTRY
  }

  Datum call(String given, Items items) {
    return call(given, items, Place.STATEMENT);
  }

  Datum call(String given, Items items, Place place) {
    String bare =
        Scope.bare(given).replaceFirst("^\\w++\\.(?=(?:(?:as)?array|[Mm]atrix|tensor)$)", "");
    String name = bare.length() == 1 ? bare : bare.toLowerCase(Locale.ROOT).replace("_", "");
    Arguments arguments = new Arguments(given, items, scope);
    Value number = number(name, arguments);
    Datum result =
        number != null ? new Scalar(scope.scalars.checked(number)) : ring(name, arguments);
    result = result != null ? result : collection(name, items, arguments);
    result =
        result != null ? result : new Constructors(algebra, dialect, scope).call(name, arguments);
    if (result == null && place != Place.STATEMENT) {
      result = parameter(given, items, place == Place.INDEXED_ENTRY);
      arguments.takeAll();
    }
    if (result == null) {
      throw new InvalidInputException(
          "the function " + Lines.quoted(given) + " cannot be computed here; write out its value");
    }
    arguments.checkAllUsed();
    return result;
  }

  private @Nullable Value number(String name, Arguments x) {
    Scalars scalars = scope.scalars;
    return switch (name) {
      case "sqrt", "er" -> x.number().sqrt();
      case "cbrt", "nthroot", "surd" -> {
        // These give the real root, which is the principal one only of a positive number.
        Value radicand = x.number();
        Value index = name.equals("cbrt") ? Value.of(3) : x.number();
        yield radicand.real() < 0 ? null : scalars.power(radicand, Value.ONE.dividedBy(index));
      }
      case "power", "pow" -> scalars.power(x.number(), x.number());
      case "cospi", "sinpi" -> scalars.function(name.substring(0, 3), x.number().times(PI));
      case "cosd", "sind" ->
          scalars.function(name.substring(0, 3), x.number().times(PI).dividedBy(Value.of(180)));
      case "cis" -> scalars.function("exp", x.number().times(Value.I));
      case "E", "rootofunity" -> Value.parse("E(" + x.integer() + ")");
      case "Z" ->
          scope.generator(Fields.order(x.integer(), x.isNext(Scalar.class) ? x.integer() : 1));
      case ".gen", "primitiveelement", "primitiveroot" ->
          x.next() instanceof Ring ring && ring.modulus() > 0 && !LongMath.isPrime(ring.modulus())
              ? scope.generator(ring.modulus())
              : null;
      case "zmodpzobj", "zmodnzobj" -> {
        Value residue = x.number();
        scope.found.modulo(Fields.prime(x.integer()));
        yield residue;
      }
      case "rational", "fraction" -> x.number().dividedBy(x.hasNext() ? x.number() : Value.ONE);
      case "complex" -> x.number().plus(x.hasNext() ? x.number().times(Value.I) : Value.ZERO);
      case "S", "integer", "float64", "float32", "int64", "int32", "complex128", "complex64" -> {
        Value value = x.number();
        yield name.startsWith("int") ? Value.of(Scalars.integer(value)) : value;
      }
      case "one", "zero" ->
          x.next() instanceof Ring ring && ring.size() == 0
              ? algebra
                  .coerced(ring, new Scalar(Value.of(name.equals("one") ? 1 : 0)))
                  .number(scope)
              : null;
      default -> {
        String function = SYNONYMS.getOrDefault(name, name);
        yield ELEMENTARY.matcher(function).matches()
            ? scalars.function(function, x.number())
            : null;
      }
    };
  }

  /** a[1] is a parameter, and so is an unknown function of parameters in an entry, as V(x). */
  private @Nullable Datum parameter(String name, Items items, boolean indexed) {
    if (!name.matches("\\p{L}[\\p{L}\\d_]*+")
        || items.items().isEmpty()
        || !items.items().stream().allMatch(Scalar.class::isInstance)
        || !items.names().stream().allMatch(String::isEmpty)) {
      return null;
    }
    List<Value> given = items.items().stream().map(item -> item.number(scope)).toList();
    boolean numbers = given.stream().allMatch(value -> value.symbols().isEmpty());
    // Mathematica calls its own functions with square brackets, and capitalises them.
    boolean call =
        !indexed || (dialect == Dialect.MATHEMATICA && name.matches("\\p{Lu}\\p{L}{2,}"));
    boolean subscript = name.equals("Subscript") && given.size() > 1;
    // a(1+b) may be a product.
    boolean product =
        !indexed
            && !dialect.has(Dialect.Trait.SHARES)
            && (dialect == Dialect.MATHEMATICA || given.get(0).toString().matches(".+[-+].*"));
    if ((numbers && call) || product) {
      return null;
    }
    String list =
        given.stream()
            .skip(subscript ? 1 : 0)
            .map(Value::toString)
            .collect(Collectors.joining(","));
    String head = subscript ? given.get(0).toString() : name;
    return new Scalar(Value.symbol(head + (indexed ? "[" + list + "]" : "(" + list + ")")));
  }

  private @Nullable Datum ring(String name, Arguments x) {
    return switch (name) {
      case "gf", "finitefield", "galoisfield" -> finiteField(x);
      case "integers", "integerring", "zmod", "zmodnz", "integermodring" ->
          new Ring(x.hasNext() ? Fields.prime(x.integer()) : 0, 0);
      case "rationals", "rationalfield" -> new Ring(0, 0);
      case "cyclotomicfield", "cf" -> x.integer() > 0 ? new Ring(0, 0) : null;
      case "symmetricgroup" -> dialect == Dialect.MAGMA ? new Ring(-1, x.integer()) : null;
      case "sym" -> dialect.has(Dialect.Trait.CYCLES) ? new Ring(-1, x.integer()) : null;
      case "gl", "generallineargroup" -> {
        int size = x.integer();
        yield new Ring(
            x.isNext(Ring.class) ? x.ring().modulus() : Fields.order(x.integer(), 1), size);
      }
      case "matrixspace", "matrixalgebra", "matrixring" ->
          new Ring(x.ring().modulus(), x.integer());
      default -> null;
    };
  }

  /** Sage may name the generator. A polynomial of its own is left over, and so refused. */
  private Ring finiteField(Arguments x) {
    long order = Fields.order(x.integer(), x.isNext(Scalar.class) ? x.integer() : 1);
    int degree = FiniteField.of(order).degree();
    String name = x.isNext(Datum.Text.class) ? ((Datum.Text) x.next()).text() : "z" + degree;
    if (degree > 1) {
      scope.found.nameGenerator(name, order);
    }
    return new Ring(order, 0);
  }

  private @Nullable Datum collection(String name, Items items, Arguments x) {
    return switch (name) {
      case "list", "rec", "dict" -> {
        x.takeAll();
        yield items.items().size() == 1 && dialect != Dialect.R && items.names().get(0).isEmpty()
            ? items.items().get(0)
            : items;
      }
      case "c" -> joined(x.rest());
      case "group",
          "groupwithgenerators",
          "groupbygenerators",
          "matrixgroup",
          "gmodulebymats",
          "permutationgroup" ->
          group(name.startsWith("perm"), x.rest());
      case "permlist", "perm", "cycles", "permutationgroupelement" ->
          Permutations.of(x.next(), scope);
      case "permutation" -> permutation(x);
      default -> null;
    };
  }

  /** R's vector of numbers and other vectors. */
  private @Nullable Datum joined(List<Datum> parts) {
    List<Value> entries = new ArrayList<>();
    for (Datum part : parts) {
      Matrix row = part.matrix(scope);
      if (row.rows() != 1) {
        return null;
      }
      scope.scalars.spend(row.columns());
      IntStream.range(0, row.columns()).forEach(k -> entries.add(row.get(0, k)));
    }
    return new Row(Matrix.of(1, entries.size(), (i, j) -> entries.get(j)), '[', false);
  }

  /** SymPy counts points from 0, and takes a tuple as the images. For Sage it is a cycle. */
  private Datum permutation(Arguments x) {
    boolean cycle = x.isNext(Scalar.class);
    Datum first = cycle ? Items.of(x.rest()) : x.next();
    if (first instanceof Row row
        && (dialect == Dialect.PYTHON || Permutations.of(row, scope).fromZero())) {
      first = new Row(row.matrix(), '[', true);
    }
    Datum.Permutation given =
        cycle ? Permutations.product(List.of(first), scope) : Permutations.of(first, scope);
    Optional<Integer> size = x.keyword("size").map(n -> Scalars.integer(n.number(scope)));
    Map<Integer, Integer> images = new HashMap<>(given.images());
    size.filter(n -> n > 0).ifPresent(n -> images.putIfAbsent(n - 1, n - 1));
    boolean sympy = size.isPresent() || (dialect == Dialect.PYTHON && !(first instanceof Row));
    return new Datum.Permutation(images, cycle || sympy || given.fromZero());
  }

  /** For Maple that is one permutation, in cycles. */
  private static boolean isListOfLists(Datum value) {
    return value instanceof Grid
        || (value instanceof Items list && list.items().stream().allMatch(Row.class::isInstance));
  }

  /** The generators, in the ring and of the size that stand among them. */
  private Datum group(boolean permutes, List<Datum> arguments) {
    Ring ring = new Ring(-1, 0);
    List<Datum> generators = new ArrayList<>();
    for (Datum argument : arguments) {
      if (argument instanceof Ring given) {
        ring = new Ring(given.modulus(), Math.max(given.size(), ring.size()));
      } else if (argument instanceof Scalar size && generators.isEmpty()) {
        ring = new Ring(ring.modulus(), Scalars.integer(size.value()));
      } else if (permutes && dialect == Dialect.MAPLE && isListOfLists(argument)) {
        generators.add(argument);
      } else if (permutes && argument instanceof Grid grid) {
        generators.addAll(Permutations.rows(grid.matrix()));
      } else {
        generators.addAll(argument instanceof Items list ? list.items() : List.of(argument));
      }
    }
    Ring common = ring;
    return Items.of(
        generators.stream()
            .map(
                each ->
                    permutes || Permutations.isCycle(each) ? Permutations.of(each, scope) : each)
            .map(each -> algebra.coerced(common, each))
            .toList());
  }
}
