package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.blockform.core.internal.FiniteField;

/** Reads the entry grammar by recursive descent, within limits that keep the work small. */
final class ValueParser {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_DIGITS = 50_000;
  private static final int MAX_EXPONENT = Calls.MAX_EXPONENT;

  /** How many digits more than its text an expression may have once it is multiplied out. */
  private static final int MAX_GROWTH = 100_000;

  /** A name has no digits to count, but its powers must be bounded too. */
  private static final double NAME_DIGITS = 0.1;

  private final String text;
  private final Map<String, Value> names;
  private int position;
  private int brackets;

  /** A value with bounds on the height of its tree and on its digits when multiplied out. */
  private record Term(Value value, int height, double digits) {}

  ValueParser(String text, Map<String, Value> names) {
    this.text = text;
    this.names = names;
  }

  Value parse() {
    Value value = sum().value();
    if (peek() != 0 || position < text.length()) {
      throw error("unexpected '" + printable(String.valueOf(peek())) + "'");
    }
    return value;
  }

  private Term sum() {
    Term first = product();
    if (peek() != '+' && peek() != '-') {
      return first;
    }
    List<Value> terms = new ArrayList<>(List.of(first.value()));
    int height = first.height();
    double digits = first.digits();
    while (peek() == '+' || peek() == '-') {
      Term next = product();
      terms.add(next.value());
      height = Math.max(height, next.height());
      digits += next.digits();
      check(height + 1, digits);
    }
    return new Term(Value.sum(terms), height + 1, digits);
  }

  /** A factor i needs no sign: {@code 2i} is {@code 2*i}. */
  private Term product() {
    Term left = signedPower();
    while (peek() == '*' || peek() == '/' || (peek() == 'i' && !isNamePart(position + 1))) {
      boolean divide = take('/');
      if (!divide) {
        take('*');
      }
      Term right = signedPower();
      int height = Math.max(left.height(), right.height()) + 1;
      double digits = left.digits() + right.digits();
      check(height, digits);
      if (divide && right.value().isZero()) {
        throw error("division by zero");
      }
      Value value =
          divide ? left.value().dividedBy(right.value()) : left.value().times(right.value());
      left = new Term(value, height, digits);
    }
    return left;
  }

  private Term signedPower() {
    boolean negative = signs();
    Term term = atom();
    if (take('^')) {
      term = power(term);
    }
    return negative ? new Term(term.value().negated(), term.height(), term.digits()) : term;
  }

  private Term power(Term base) {
    boolean negative = signs();
    Term given = atom();
    Value exponent = negative ? given.value().negated() : given.value();
    double size = Math.abs(exponent.real());
    if (base.value().equals(Value.symbol("E")) && (exponent.isZero() || !isRational(exponent))) {
      return call("exp", new Term(exponent, given.height(), given.digits()));
    } else if (size > MAX_EXPONENT) {
      throw error("the exponent is past the limit of " + MAX_EXPONENT);
    }
    double digits = size > 1 ? base.digits() * size : base.digits() + given.digits();
    int height = Math.max(base.height(), given.height()) + 2;
    check(height, digits);
    return new Term(located(() -> Calls.power(base.value(), exponent)), height, digits);
  }

  /** E^(2*pi*i/3) is exp, but E^2 is the square of a symbol. */
  private static boolean isRational(Value exponent) {
    return exponent.imaginary() == 0 && !exponent.hasTranscendentals();
  }

  private Term atom() {
    if (peek() == '(') {
      return bracketed();
    } else if (!Character.isLetter(peek())) {
      int start = position;
      BigDecimal number = literal();
      boolean whole = digitsEnd(start) == position;
      Value value = whole ? Value.of(number.unscaledValue(), BigInteger.ONE) : Value.of(number);
      return new Term(value, 1, number.precision() + (double) Math.abs(number.scale()));
    }
    int start = position;
    while (isNamePart(position)) {
      position++;
    }
    String name = text.substring(start, position);
    if (name.equals("i")) {
      return new Term(Value.I, 1, 0);
    } else if (name.equals("sqrt") || (Calls.NAMES.contains(name) && peek() == '(')) {
      return call(name, bracketed());
    } else if (name.equals("E") && take('(')) {
      int order = smallInteger();
      expect(')');
      return new Term(Value.rootOfUnity(order), 1, 0);
    } else if (name.equals("Z") && take('(')) {
      return new Term(fieldElement(), 1, 0);
    } else if (at(position) == '[' || (at(position) == '(' && !name.equals("root"))) {
      return indexed(name);
    }
    return new Term(name.equals("root") ? root() : named(name), 1, NAME_DIGITS);
  }

  /** Z(9) or Z(3^2). Its powers do not grow, so they have a higher limit. */
  private Value fieldElement() {
    int base = integerUpTo(FiniteField.MAX_POWER);
    long order = FiniteField.of(base, take('^') ? smallInteger() : 1).order();
    expect(')');
    int start = position;
    if (take('^') && Character.isDigit(peek())) {
      return Value.fieldElement((int) order, integerUpTo(FiniteField.MAX_POWER));
    }
    position = start;
    return Value.fieldElement((int) order, 1);
  }

  /** A conjugate of a number occurs twice in re, im and abs. */
  private Term call(String function, Term argument) {
    double digits = argument.digits() * (function.matches("re|im|abs") ? 2 : 1) + NAME_DIGITS;
    check(argument.height() + 1, digits);
    return new Term(
        located(() -> Calls.of(function, argument.value())), argument.height() + 1, digits);
  }

  /** a[1] is a symbol, and so is any unknown function of symbols, such as V(x). */
  private Term indexed(String name) {
    char opening = text.charAt(position++);
    check(++brackets, 0);
    List<Value> arguments = new ArrayList<>();
    do {
      arguments.add(sum().value());
    } while (take(','));
    brackets--;
    char closing = opening == '[' ? ']' : ')';
    expect(closing);
    if (opening == '(' && arguments.stream().allMatch(each -> each.symbols().isEmpty())) {
      throw error("the function " + name + " is not known");
    }
    String list = arguments.stream().map(Value::toString).collect(Collectors.joining(","));
    return new Term(named(name + opening + list + closing), 1, NAME_DIGITS);
  }

  private Value located(Supplier<Value> computation) {
    try {
      return computation.get();
    } catch (InvalidInputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  private Value named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "nan" -> throw new InvalidInputException("NaN is not a finite number");
      case "inf", "infinity", "complexinfinity" ->
          throw new InvalidInputException("infinity is not a finite number");
      default -> names.getOrDefault(name, name.equals("pi") ? Value.PI : Value.symbol(name));
    };
  }

  private Term bracketed() {
    expect('(');
    check(++brackets, 0);
    Term term = sum();
    brackets--;
    expect(')');
    return term;
  }

  private Value root() {
    expect('(');
    List<BigInteger> polynomial = new ArrayList<>();
    do {
      BigDecimal coefficient = signedLiteral();
      if (coefficient.scale() != 0 || polynomial.size() > MAX_EXPONENT) {
        throw error("expected integer coefficients, up to the degree " + MAX_EXPONENT);
      }
      polynomial.add(coefficient.unscaledValue());
    } while (take(','));
    expect(';');
    BigDecimal real = signedLiteral();
    expect(',');
    BigDecimal imaginary = signedLiteral();
    expect(')');
    return Value.of(new Root(polynomial, real, imaginary));
  }

  /** Returns whether they negate. */
  private boolean signs() {
    boolean negative = false;
    while (peek() == '+' || peek() == '-') {
      negative ^= text.charAt(position++) == '-';
    }
    return negative;
  }

  private BigDecimal signedLiteral() {
    return signs() ? literal().negate() : literal();
  }

  private BigDecimal literal() {
    peek();
    int start = position;
    int end = digitsEnd(start);
    boolean point = at(end) == '.';
    end = point ? digitsEnd(end + 1) : end;
    int digits = end - start - (point ? 1 : 0);
    if (digits == 0) {
      throw error("expected a number");
    } else if (digits > MAX_DIGITS) {
      throw error("the number of digits is past the limit of " + MAX_DIGITS);
    }
    position = end;
    if (at(end) == 'e' || at(end) == 'E') {
      int first = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
      position = digitsEnd(first);
      if (position == first) {
        throw error("expected an exponent");
      } else if (position - first > 9
          || Integer.parseInt(text, first, position, 10) > MAX_EXPONENT) {
        throw error("the exponent is past the limit of " + MAX_EXPONENT);
      }
    }
    return new BigDecimal(text.substring(start, position));
  }

  private int smallInteger() {
    return integerUpTo(MAX_EXPONENT);
  }

  private int integerUpTo(int limit) {
    BigDecimal number = literal();
    if (number.scale() != 0 || number.compareTo(BigDecimal.valueOf(limit)) > 0) {
      throw error("expected an integer up to the limit of " + limit);
    }
    return number.intValue();
  }

  private void check(int height, double digits) {
    if (height > MAX_DEPTH) {
      throw error("brackets and factors nest past the limit of " + MAX_DEPTH);
    } else if (digits > MAX_GROWTH + 2.0 * text.length()) {
      throw error("multiplied out, the digits are past the limit of " + MAX_GROWTH);
    }
  }

  private int digitsEnd(int start) {
    int end = start;
    while (at(end) >= '0' && at(end) <= '9') {
      end++;
    }
    return end;
  }

  private boolean isNamePart(int index) {
    char c = at(index);
    return Character.isLetter(c) || c == '_' || (c >= '0' && c <= '9');
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }

  private char peek() {
    while (at(position) <= ' ' && Character.isWhitespace(at(position))) {
      position++;
    }
    return at(position);
  }

  private boolean take(char expected) {
    boolean found = peek() == expected;
    position += found ? 1 : 0;
    return found;
  }

  private void expect(char expected) {
    if (!take(expected)) {
      throw error("expected '" + expected + "'");
    }
  }

  private InvalidInputException error(String cause) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return new InvalidInputException(
        cause + " at character " + (position + 1) + " of '" + printable(shown) + "'");
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
