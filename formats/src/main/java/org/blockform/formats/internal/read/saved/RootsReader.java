package org.blockform.formats.internal.read.saved;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Root;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.source.Json;

/** Reads the {@code roots} of a saved result: {"r1": {"polynomial": "x^3-2", "near": "1.26"}}. */
final class RootsReader {
  private static final int MAX_DEGREE = 10_000;
  private static final Pattern TERM =
      Pattern.compile("([+-])(?:([0-9]{1,50000})\\*?)?(x(?:\\^([0-9]{1,5}))?)?");
  private static final String DECIMAL =
      "[0-9]{1,50000}(?:\\.[0-9]{1,50000})?(?:[eE][+-]?[0-9]{1,4})?";
  private static final Pattern NEAR =
      Pattern.compile("(-?" + DECIMAL + ")(?:([+-]" + DECIMAL + ")\\*i)?");

  private RootsReader() {}

  static Map<String, Value> read(Json json) throws IOException {
    json.require(json.isObject(), "an object");
    Map<String, Value> roots = new HashMap<>();
    for (String name = json.nextKey(); name != null; name = json.nextKey()) {
      json.require(json.isObject(), "an object");
      String polynomial = "";
      String near = "";
      for (String key = json.nextKey(); key != null; key = json.nextKey()) {
        switch (key) {
          case "polynomial" -> polynomial = json.string().replace(" ", "");
          case "near" -> near = json.string().replace(" ", "");
          default -> json.skip();
        }
      }
      Matcher parts = NEAR.matcher(near);
      if (!parts.matches()) {
        throw new InvalidInputException("\"near\" must be a decimal such as \"-0.63+1.09*i\"");
      }
      BigDecimal imaginary =
          parts.group(2) == null ? BigDecimal.ZERO : new BigDecimal(parts.group(2));
      roots.put(
          name,
          Value.of(new Root(coefficients(polynomial), new BigDecimal(parts.group(1)), imaginary)));
    }
    return roots;
  }

  private static List<BigInteger> coefficients(String polynomial) {
    String signed = polynomial.startsWith("-") ? polynomial : "+" + polynomial;
    List<BigInteger> coefficients = new ArrayList<>();
    Matcher term = TERM.matcher(signed);
    for (int at = 0; at < signed.length(); at = term.end()) {
      if (!term.region(at, signed.length()).lookingAt() || term.end() == at + 1) {
        throw new InvalidInputException("\"polynomial\" must be one in x, such as \"x^3-2\"");
      }
      int degree =
          term.group(4) != null ? Integer.parseInt(term.group(4)) : term.group(3) != null ? 1 : 0;
      if (degree > MAX_DEGREE) {
        throw new InvalidInputException(
            "the degree " + degree + " is past the limit of " + MAX_DEGREE);
      }
      while (coefficients.size() <= degree) {
        coefficients.add(BigInteger.ZERO);
      }
      BigInteger coefficient =
          new BigInteger(term.group(1) + (term.group(2) == null ? "1" : term.group(2)));
      coefficients.set(degree, coefficients.get(degree).add(coefficient));
    }
    return coefficients;
  }
}
