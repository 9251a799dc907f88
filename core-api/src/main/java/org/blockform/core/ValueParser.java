package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the entry grammar by recursive descent. */
final class ValueParser {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_EXPONENT = 10_000;

  private final String text;
  private final Map<String, Value> names;
  private int position;
  private int depth;

  ValueParser(String text, Map<String, Value> names) {
    this.text = text;
    this.names = names;
  }

  Value parse() {
    Value value = sum();
    if (peek() != 0) {
      throw error("unexpected '" + peek() + "'");
    }
    return value;
  }

  private Value sum() {
    if (++depth > MAX_DEPTH) {
      throw error("brackets nest deeper than " + MAX_DEPTH);
    }
    List<Value> terms = new ArrayList<>();
    do {
      terms.add(product());
    } while (peek() == '+' || peek() == '-');
    depth--;
    return terms.size() == 1 ? terms.get(0) : Value.sum(terms);
  }

  private Value product() {
    Value value = signedPower();
    while (peek() == '*' || peek() == '/') {
      value =
          text.charAt(position++) == '*'
              ? value.times(signedPower())
              : value.dividedBy(signedPower());
    }
    return value;
  }

  private Value signedPower() {
    boolean negative = !take('+') && take('-');
    Value value = atom();
    if (take('^')) {
      boolean bracket = take('(');
      value = value.power(bounded(literal()));
      if (bracket) {
        expect(')');
      }
    }
    return negative ? Value.of(-1).times(value) : value;
  }

  private Value atom() {
    if (peek() == '(') {
      return bracketed();
    } else if (!Character.isLetter(peek())) {
      int start = position;
      BigDecimal number = literal();
      boolean whole = text.substring(start, position).chars().allMatch(Character::isDigit);
      Value value = whole ? Value.of(number.toBigInteger(), BigInteger.ONE) : Value.of(number);
      return take('i') ? value.times(Value.I) : value;
    }
    int start = position;
    while (position < text.length() && Character.isLetterOrDigit(text.charAt(position))) {
      position++;
    }
    String name = text.substring(start, position);
    return switch (name) {
      case "i" -> Value.I;
      case "sqrt" -> bracketed().sqrt();
      case "E" -> rootOfUnity();
      case "root" -> root();
      default -> names.getOrDefault(name, Value.symbol(name));
    };
  }

  private Value bracketed() {
    expect('(');
    Value value = sum();
    expect(')');
    return value;
  }

  private Value rootOfUnity() {
    expect('(');
    int order = bounded(literal());
    expect(')');
    return Value.rootOfUnity(order);
  }

  private Value root() {
    expect('(');
    List<BigInteger> polynomial = new ArrayList<>();
    do {
      polynomial.add(literal().toBigInteger());
    } while (take(','));
    expect(';');
    BigDecimal real = literal();
    expect(',');
    BigDecimal imaginary = literal();
    expect(')');
    return Value.of(new Root(polynomial, real, imaginary));
  }

  private BigDecimal literal() {
    peek();
    int start = position;
    take('-');
    skip("0123456789.");
    if (position < text.length() && "eE".indexOf(text.charAt(position)) >= 0) {
      position++;
      skip("+-");
      skip("0123456789");
    }
    try {
      BigDecimal number = new BigDecimal(text.substring(start, position));
      if (Math.abs((long) number.precision() - number.scale()) > MAX_EXPONENT) {
        throw error("the exponent is past the limit of " + MAX_EXPONENT);
      }
      return number;
    } catch (NumberFormatException malformed) {
      throw error("expected a number");
    }
  }

  private int bounded(BigDecimal number) {
    if (number.scale() != 0 || number.abs().compareTo(new BigDecimal(MAX_EXPONENT)) > 0) {
      throw error("expected an integer up to " + MAX_EXPONENT);
    }
    return number.intValue();
  }

  private void skip(String characters) {
    while (position < text.length() && characters.indexOf(text.charAt(position)) >= 0) {
      position++;
    }
  }

  private char peek() {
    skip(" \t");
    return position < text.length() ? text.charAt(position) : 0;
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
        cause + " at character " + (position + 1) + " of '" + shown + "'");
  }
}
