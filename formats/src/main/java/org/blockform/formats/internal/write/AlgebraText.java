package org.blockform.formats.internal.write;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Root;
import org.blockform.core.Value;
import org.blockform.core.internal.FiniteField;
import org.blockform.core.internal.Interrupts;

/** Spells entries for an algebra system, token by token, and defines the names that they use. */
final class AlgebraText {
  /** GAP writes √n in the roots of unity of order 4n, and stops at a million. */
  private static final int MAX_GAP_RADICAND = 250_000;

  /** What the files themselves define. */
  private static final Pattern TAKEN =
      Pattern.compile(
          "S|sizes|classes|blocks|basis|equivalent|subspaces|modulus|conway|sqrt|exp|log|re|im|abs|a?(?:cos|sin|tan)h?");

  private static final Pattern TOKEN =
      Pattern.compile(
          "@(?<root>\\d++)|#(?<parameter>\\d++)|E\\((?<order>\\d++)\\)|Z\\((?<field>\\d++)\\)"
              + "|(?<decimal>\\d*+\\.\\d++(?:e[+-]?\\d++)?|\\d++e[+-]?\\d++)"
              + "|(?<![\\^/])(?<top>\\d++)/(?<bottom>\\d++)(?![\\^.e])|\\d++"
              + "|(?<name>\\p{L}[\\p{L}\\p{N}_]*+)(?<call>\\()?|.");

  private static final Pattern FRACTIONAL_POWER = Pattern.compile("\\^(?!\\d|\\(-\\d++\\))");

  private final AlgebraSystem system;
  private final Optional<FiniteField> field;
  private final List<String> parameters;
  private final List<Root> roots = new ArrayList<>();

  /** A name may be any text, such as V(x), so the tokens have its number. */
  private final Map<Value, Value> numbered = new HashMap<>();

  private final Set<String> imports =
      new TreeSet<>(
          List.of("Float", "I", "Matrix", "Poly", "Rational", "Symbol", "exp", "pi", "sqrt"));

  /** The identifier of each parameter and root, and of the generator of a finite field. */
  private final Map<Object, String> identifiers = new HashMap<>();

  private final List<String> definitions = new ArrayList<>();

  AlgebraText(AlgebraSystem system, MatrixSet input) {
    this.system = system;
    parameters = input.parameters();
    parameters.forEach(
        name -> numbered.put(Value.symbol(name), Value.symbol("#" + numbered.size())));
    field = input.modulus().stream().mapToObj(FiniteField::of).findFirst();
    if (system != AlgebraSystem.GAP) {
      field.ifPresent(finite -> define("modulus", Long.toString(finite.prime())));
    }
  }

  /** The lines that the entries so far need before them. */
  List<String> definitions() {
    Stream<String> head =
        system == AlgebraSystem.SYMPY
            ? Stream.of("from sympy import " + String.join(", ", imports))
            : Stream.empty();
    return Stream.concat(head, definitions.stream()).toList();
  }

  String list(Stream<String> items, String separator) {
    return system.syntax.list().formatted(items.collect(Collectors.joining(separator)));
  }

  /** In GAP, the factor brings the integers into the field. */
  String matrix(Matrix matrix) {
    Stream<String> rows =
        IntStream.range(0, matrix.rows())
            .mapToObj(
                i ->
                    list(
                        IntStream.range(0, matrix.columns()).mapToObj(j -> entry(matrix.get(i, j))),
                        ", "));
    String text = system.syntax.matrix().formatted(list(rows, ",\n  "));
    return system == AlgebraSystem.GAP && field.isPresent() && matrix.columns() > 0
        ? text + " * One(GF(" + field.get().prime() + "))"
        : text;
  }

  private String entry(Value value) {
    Interrupts.check();
    if (value.isZero()) {
      return "0";
    }
    String text =
        (parameters.isEmpty() ? value : value.substitute(numbered))
            .toString(root -> "@" + index(root));
    if (system == AlgebraSystem.GAP && FRACTIONAL_POWER.matcher(text).find()) {
      throw notInGap("a power whose exponent is no integer", "--set, or ");
    }
    return translated(text);
  }

  private int index(Root root) {
    if (!roots.contains(root)) {
      roots.add(root);
    }
    return roots.indexOf(root);
  }

  private String translated(String text) {
    return expression(TOKEN.matcher(text));
  }

  /** Up to the bracket that closes it. */
  private String expression(Matcher token) {
    StringBuilder out = new StringBuilder();
    while (token.find() && !token.group().equals(")")) {
      if (token.group("call") != null) {
        String function = token.group("name");
        out.append(call(function, expression(token)));
      } else {
        out.append(token.group().equals("(") ? "(" + expression(token) + ")" : atom(token));
      }
    }
    return out.toString();
  }

  private String atom(Matcher token) {
    AlgebraSystem.Numbers numbers = system.numbers;
    if (token.group("root") != null) {
      return root(roots.get(Integer.parseInt(token.group("root"))));
    } else if (token.group("order") != null) {
      return numbers.rootOfUnity().formatted(token.group("order"));
    } else if (token.group("field") != null) {
      return generator(FiniteField.of(Long.parseLong(token.group("field"))));
    } else if (token.group("decimal") != null) {
      return system.decimal(new BigDecimal(token.group()));
    } else if (token.group("top") != null) {
      return numbers.fraction().formatted(token.group("top"), token.group("bottom"));
    } else if (token.group("name") != null) {
      return token.group().equals("i") ? numbers.unit() : constant(token.group());
    } else if (token.group("parameter") != null) {
      return parameter(parameters.get(Integer.parseInt(token.group("parameter"))));
    }
    return token.group().equals("^") ? numbers.power() : token.group();
  }

  private String call(String function, String argument) {
    boolean sqrt = function.equals("sqrt");
    if (system == AlgebraSystem.GAP
        && !(sqrt
            && argument.matches("-?\\d{1,6}")
            && Math.abs(Integer.parseInt(argument)) <= MAX_GAP_RADICAND)) {
      throw notInGap(
          sqrt
              ? "a square root that is none of its cyclotomic numbers"
              : "the function " + function,
          sqrt ? "--by invertible, or " : "--set, or ");
    } else if (sqrt) {
      return system.numbers.sqrt().formatted(argument);
    }
    imports.add(system.function(function));
    return system.function(function)
        + (system == AlgebraSystem.MATHEMATICA ? "[" + argument + "]" : "(" + argument + ")");
  }

  private String constant(String name) {
    if (system == AlgebraSystem.GAP) {
      throw notInGap(name, "");
    }
    return system.function(name);
  }

  private String root(Root root) {
    if (system.root.isEmpty()) {
      throw notInGap("an algebraic number that is not cyclotomic", "--over rational, or ");
    } else if (!identifiers.containsKey(root)) {
      int digits = 10 + Math.max(root.real().precision(), root.imaginary().precision());
      String definition =
          system.root.formatted(
              polynomial(root), root.polynomial().size() - 1, translated(Roots.near(root)), digits);
      define(claim(root, "r" + (index(root) + 1)), definition);
    }
    return Objects.requireNonNull(identifiers.get(root));
  }

  private String generator(FiniteField size) {
    if (system == AlgebraSystem.GAP) {
      return "Z(" + size.order() + ")";
    } else if (!identifiers.containsKey(size)) {
      List<BigInteger> coefficients =
          Arrays.stream(size.conwayPolynomial()).mapToObj(BigInteger::valueOf).toList();
      String conway = polynomial(new Root(coefficients, BigDecimal.ZERO, BigDecimal.ZERO));
      String name = claim(size, "z");
      define(name, system.generator().formatted(conway, size.prime(), name));
      if (system == AlgebraSystem.SYMPY) {
        define("conway", conway.replace(system.unknown(), name));
      }
    }
    return Objects.requireNonNull(identifiers.get(size));
  }

  private String parameter(String name) {
    if (!identifiers.containsKey(name)) {
      String identifier = claim(name, name);
      if (!system.symbol.isEmpty()) {
        String ring = field.map(FiniteField::toString).orElse("Rationals");
        define(identifier, system.symbol.formatted(name, ring));
      } else if (!identifier.equals(name)) {
        definitions.add(
            system.syntax.comment().formatted(identifier + " is the parameter " + name));
      }
    }
    return Objects.requireNonNull(identifiers.get(name));
  }

  /** The wanted name, or one like it that the system takes and nothing else has. */
  private String claim(Object owner, String wanted) {
    String mark = system == AlgebraSystem.MATHEMATICA ? "$" : "_";
    String name =
        wanted
            .codePoints()
            .mapToObj(
                c ->
                    c >= 128
                        ? "u" + Integer.toHexString(c)
                        : Character.isLetterOrDigit(c) ? Character.toString(c) : mark)
            .collect(Collectors.joining());
    name += name.matches(system.reserved) || TAKEN.matcher(name).matches() ? mark : "";
    while (identifiers.containsValue(name) || (parameters.contains(name) && !name.equals(owner))) {
      name += mark;
    }
    identifiers.put(owner, name);
    return name;
  }

  private String polynomial(Root root) {
    return Roots.polynomial(root)
        .replace("^", system.numbers.power())
        .replace("x", system.unknown());
  }

  private void define(String name, String value) {
    definitions.add(system.syntax.assignment().formatted(name, value));
  }

  private static InvalidInputException notInGap(String what, String cure) {
    return new InvalidInputException(
        "GAP cannot hold this result, which has " + what + "; use " + cure + ".py, .mpl or .wl");
  }
}
