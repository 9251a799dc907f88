package org.blockform.formats.internal.read.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.script.Datum.Items;
import org.blockform.formats.internal.read.script.Datum.Scalar;
import org.blockform.formats.internal.read.script.Functions.Place;
import org.blockform.formats.internal.read.script.Tokens.Kind;
import org.blockform.formats.internal.read.source.Lines;

/**
 * The expression grammar of all dialects. It evaluates as it reads, and stops at the first token
 * that it does not know.
 *
 * <pre>
 * expression = sum {"//" function}
 * sum        = product {("+" | "-") product}
 * product    = signed {["*" | "/" | "@" | "." | "!" | …] signed}
 * signed     = {"+" | "-"} postfix ["^" {"+" | "-"} postfix]
 * postfix    = atom {"'" | ".'" | "." method}
 * atom       = number | text | name | call | cycles | brackets
 * </pre>
 */
final class Parser {
  /** What spaces and line ends mean where an expression stands. */
  enum Layout {
    /** A line end ends it. */
    LINE,
    /** They mean nothing. */
    FREE,
    /** They part entries, by MATLAB's rule: 1 - 2 is one entry, and 1 -2 are two. */
    SPACED,
    /** The same, but NumPy pads one complex number to 1. +2.j. */
    PADDED
  }

  private static final List<String> PRODUCTS =
      List.of("*", "/", ".*", "./", "@", "%*%", ".", "!", "//");
  private static final Pattern PADDED_PART = Pattern.compile("[+-][\\d.]++(?:e[+-]\\d++)?+ *+j");
  private static final Pattern METHOD = Pattern.compile("\\.(?:[THt]\\b|[a-z_]++\\()");
  private static final Pattern NO_OPERAND =
      Pattern.compile("\\.[ \\t]*+(?:\\.|\\n|$)|//[ \\t]*+\\p{Lu}");
  private static final Pattern ASSIGNED = Pattern.compile("\\w++[ \\t]*+(?::?=|<-)");

  /** Magma's F.1, or $.1 where the field has no name. */
  private static final Pattern GENERATOR = Pattern.compile("(?:\\$|\\p{L}\\w*+)\\.1(?![\\w.])");

  private static final Pattern ROOT = Pattern.compile("root\\([^()]*+\\)");
  private static final Pattern GOES_ON = Pattern.compile("\\s++(?!\\(\\*|/[/*])[-+*/^(]");

  /** Julia's element type before a bracket. */
  private static final Pattern TYPE =
      Pattern.compile(
          "(?:(?:Complex|Rational)\\{[\\w{}]++|(?:U?Int|Float|ComplexF)\\d*+|Bool|Any|Real|Number"
              + "|Big(?:Int|Float)|Num|Matrix\\{[\\w{}]++)(?=\\[)|Matrix\\{[\\w{}]++(?=\\()");

  final Tokens tokens;
  final Dialect dialect;
  final Scope scope;
  final Brackets brackets = new Brackets(this);
  final Algebra algebra;
  private final Functions functions;
  private Layout layout = Layout.LINE;
  private boolean terminated;
  private boolean powered;
  private boolean inEntry;

  Parser(String text, Dialect dialect, Scope scope) {
    tokens = new Tokens(text, dialect, scope::has);
    this.dialect = dialect;
    this.scope = scope;
    algebra = new Algebra(dialect, scope);
    functions = new Functions(algebra, dialect, scope);
  }

  /** Reads a text that is one expression. */
  static Datum whole(String text, Dialect dialect, Scope scope) {
    Parser parser = new Parser(text, dialect, scope);
    parser.inEntry = true;
    parser.tokens.moveTo(0);
    Datum value = parser.within(Layout.FREE, parser::expression);
    if (parser.tokens.kind() != Kind.END) {
      throw new InvalidInputException(
          Lines.quoted(text.strip())
              + " is not one number; check its operators, commas and spaces");
    }
    return value;
  }

  static Value entry(String text, Dialect dialect, Scope scope) {
    if (whole(text, dialect, scope) instanceof Scalar scalar) {
      return scalar.value();
    }
    throw new InvalidInputException(Lines.quoted(text.strip()) + " is not one number");
  }

  /** An expression outside brackets. One that only ; terminates may go on in the next line. */
  Datum statement(boolean needsTerminator) {
    terminated = needsTerminator;
    return expression();
  }

  <T> T within(Layout inner, Supplier<T> part) {
    Layout outer = layout;
    scope.nest(1);
    layout = inner;
    try {
      return part.get();
    } finally {
      layout = outer;
      scope.nest(-1);
    }
  }

  boolean isOutermost() {
    return layout == Layout.LINE;
  }

  void skipLines() {
    while (tokens.kind() == Kind.LINE) {
      tokens.next();
    }
  }

  Datum expression() {
    Datum value = sum();
    while (tokens.take("//")) {
      value = functions.call(tokens.take(), Items.of(List.of(value)));
    }
    return value;
  }

  private Datum sum() {
    boolean plain = layout == Layout.PADDED;
    Datum first = product(false);
    if (!isSign()
        || partsEntries(plain && first instanceof Scalar s && s.value().imaginary() == 0)) {
      return first;
    }
    List<Datum> terms = new ArrayList<>(List.of(first));
    do {
      terms.add(product(true));
    } while (isSign() && !partsEntries(false));
    return algebra.sum(terms);
  }

  private boolean isSign() {
    passLineEnds();
    return tokens.is("+") || tokens.is("-");
  }

  private boolean partsEntries(boolean mayBePadded) {
    return isSpaced()
        && tokens.spaced()
        && !tokens.spacedAfter()
        && !(mayBePadded && tokens.sees(PADDED_PART));
  }

  private Datum product(boolean laterTerm) {
    Datum left = signed();
    boolean inDivisor = false;
    for (passLineEnds(); ; passLineEnds()) {
      if (tokens.kind() == Kind.MARK
          && PRODUCTS.contains(tokens.token())
          && !tokens.sees(NO_OPERAND)) {
        String operator = tokens.take();
        if (operator.equals("//")
            && !isSpaced()
            && !dialect.has(Dialect.Trait.SPACES)
            && dialect != Dialect.CELL) {
          throw Datum.uncomputed("'//', which rounds down in Python,");
        }
        left = algebra.product(left, operator, signed());
        inDivisor = operator.endsWith("/");
      } else if (left instanceof Scalar && isJuxtaposed(laterTerm)) {
        left = algebra.product(left, "*", juxtaposed(inDivisor));
      } else {
        return left;
      }
    }
  }

  /** Whether a factor follows without a sign, as in 2i, 2 Sqrt[3] and 1/2 {{…}}. */
  private boolean isJuxtaposed(boolean laterTerm) {
    String token = tokens.token();
    boolean name = tokens.kind() == Kind.NAME;
    if (!name && !(tokens.kind() == Kind.MARK && "([{√".contains(token))) {
      return false;
    } else if (!tokens.spaced()) {
      return !name || token.matches("\\D++") || scope.has(token) || dialect == Dialect.LATEX;
    } else if (isSpaced()) {
      // Mathematica's 1+2 I, copied into other brackets.
      return token.matches("[iIj]") && !scope.has(token) && laterTerm && tokens.followsNumber();
    }
    // A number before a square bracket may only count the matrices of a list.
    return !tokens.sees(ASSIGNED)
        && !token.equals("[")
        && (!name
            || dialect.has(Dialect.Trait.JUXTAPOSES)
            || token.matches("\\p{L}|im|[Ss]qrt|[Pp]i"));
  }

  private Datum juxtaposed(boolean inDivisor) {
    boolean attached = !tokens.spaced() && tokens.followsNumber();
    boolean unit =
        attached
            && tokens.kind() == Kind.NAME
            && dialect.isSuffix(tokens.token(), scope.has(tokens.token()));
    boolean doubtful = attached && (inDivisor || powered);
    Datum factor = new Scalar(Value.I);
    if (unit) {
      tokens.next();
      doubtful |= isPower() && !dialect.has(Dialect.Trait.JUXTAPOSES);
    }
    if (doubtful && dialect != Dialect.ENTRY) {
      throw new InvalidInputException(
          "a product without * beside / or ^ is ambiguous; write it as 1/2*i or as 1/(2*i)");
    }
    return raised(unit ? factor : postfix());
  }

  private Datum signed() {
    boolean negative = signs();
    Datum value = raised(postfix());
    return negative ? algebra.negated(value) : value;
  }

  /** Returns whether they negate. An operand must follow, so a line end is passed. */
  private boolean signs() {
    boolean negative = false;
    while (tokens.is("+") || tokens.is("-") || (tokens.kind() == Kind.LINE && !isSpaced())) {
      negative ^= tokens.take().equals("-");
    }
    return negative;
  }

  private Datum raised(Datum base) {
    passLineEnds();
    if (!isPower()) {
      powered = false;
      return base;
    }
    String operator = tokens.take();
    if (operator.equals("^") && dialect == Dialect.PYTHON) {
      throw new InvalidInputException("^ is no power in Python; write **");
    }
    boolean negative = signs();
    Datum exponent = dialect == Dialect.MATLAB ? atom() : postfix();
    powered = true;
    return algebra.power(base, operator, negative ? algebra.negated(exponent) : exponent);
  }

  private boolean isPower() {
    return tokens.is("^") || tokens.is("**") || tokens.is(".^");
  }

  private Datum postfix() {
    Datum value = atom();
    while (tokens.kind() == Kind.MARK && !tokens.spaced()) {
      if (tokens.is("'") || tokens.is(".'")) {
        value = algebra.transposed(value, tokens.take().equals("'"));
      } else if (tokens.is(".") && tokens.sees(METHOD) && !dialect.has(Dialect.Trait.JUXTAPOSES)) {
        tokens.next();
        String method = tokens.take();
        List<Datum> receiver = List.of(value);
        value =
            functions.call(
                "." + method, tokens.is("(") ? brackets.arguments(receiver) : Items.of(receiver));
      } else if (tokens.is("(") && value instanceof Datum.Ring) {
        value = algebra.product(value, "!", atom());
      } else if (tokens.is("(") && value instanceof Datum.Permutation) {
        value = Permutations.product(List.of(value, atom()), scope);
      } else {
        break;
      }
    }
    return value;
  }

  private Datum atom() {
    long field =
        tokens.following() == '.' && tokens.sees(GENERATOR)
            ? scope.extensionField(tokens.token())
            : 0;
    if (field > 0) {
      tokens.take(GENERATOR);
      return new Scalar(scope.generator(field));
    } else if (tokens.kind() == Kind.NUMBER) {
      return new Scalar(Scalars.literal(tokens.take()));
    } else if (tokens.kind() == Kind.TEXT) {
      return new Datum.Text(tokens.take());
    } else if (tokens.kind() == Kind.NAME) {
      return named();
    } else if (tokens.take("√")) {
      return functions.call("sqrt", Items.of(List.of(within(layout, this::atom))));
    } else if (tokens.kind() == Kind.MARK && "([{<".contains(tokens.token())) {
      return brackets.read(layout);
    }
    throw tokens.is(",")
        ? new InvalidInputException("the entry is empty; write 0 if that is meant")
        : tokens.unexpected("a number or a matrix");
  }

  private Datum named() {
    Optional<String> root = tokens.take(ROOT);
    if (root.isPresent()) {
      return new Scalar(Value.parse(root.get()));
    } else if (tokens.take(TYPE).isPresent()) {
      return brackets.read(layout);
    }
    String name = tokens.take();
    boolean variable = scope.has(name) && !(dialect == Dialect.R && tokens.is("("));
    boolean opens = tokens.is("(") || tokens.is("[");
    if (variable || dialect.isUnit(name) || (dialect == Dialect.LATEX && name.length() < 3)) {
      Datum value = scope.lookUp(name, dialect);
      boolean indexed = (opens || tokens.is("{")) && !tokens.spaced();
      if (variable && indexed && !(value instanceof Datum.Ring)) {
        throw Datum.uncomputed("a part of " + Lines.quoted(name) + ", or a change to it,");
      }
      return value;
    } else if (tokens.is("<") && name.matches("sub|(?:Matrix|Permutation)Group")) {
      return functions.call("group", brackets.generators());
    } else if (opens
        && (!tokens.spaced()
            || (dialect == Dialect.LATEX && name.matches("(?:cos|sin|tan)h?|exp|log|conj"))
            || (!isSpaced()
                && tokens.is("(")
                && name.length() > 3
                && !dialect.has(Dialect.Trait.JUXTAPOSES)))) {
      Place place =
          !inEntry && !brackets.isInEntry()
              ? Place.STATEMENT
              : tokens.is("[") ? Place.INDEXED_ENTRY : Place.ENTRY;
      return functions.call(name, brackets.arguments(List.of()), place);
    }
    return scope.lookUp(name, dialect);
  }

  void passLineEnds() {
    if (tokens.kind() == Kind.LINE
        && (layout == Layout.FREE || (isOutermost() && terminated && tokens.sees(GOES_ON)))) {
      skipLines();
    }
  }

  private boolean isSpaced() {
    return layout == Layout.SPACED || layout == Layout.PADDED;
  }
}
