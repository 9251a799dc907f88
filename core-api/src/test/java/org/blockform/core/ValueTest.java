package org.blockform.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1/2 | 0.5 | 0",
        "-2^2 | -4 | 0",
        "1--2^2 | 5 | 0",
        "1+-2 | -1 | 0",
        "2^-1 | 0.5 | 0",
        "1/2/4 | 0.125 | 0",
        "1-2i | 1 | -2",
        "1/2i | 0 | 0.5",
        "(1+i)^2 | 0 | 2",
        "1/i | 0 | -1",
        ".5e1 | 5 | 0",
        "sqrt(-4) | 0 | 2",
        "sqrt(2)i | 0 | 1.4142135623730951",
        "2^(-1/2) | 0.7071067811865476 | 0",
        "E(4) | 0 | 1",
        "E(2) | -1 | 0",
        "sqrt(4e400)/1e200 | 2 | 0",
        "sqrt(3+4i) | 2 | 1",
        "(sqrt(2)-1.414213562373095048801688724)*1e28 | 2.0969807856967186 | 0",
        "(-1)^(2/3) | -0.5 | 0.8660254037844386",
        "E(5)+E(5)^4 | 0.6180339887498949 | 0",
        "sqrt(E(3)+E(3)^2) | 0 | 1",
        "1e-60+1.5*i | 1e-60 | 1.5",
        "root(-2,0,0,1;1.26,0) | 1.2599210498948732 | 0"
      })
  void roundsToTheNearestDoubles(String text, double real, double imaginary) {
    assertEquals(real, Value.parse(text).real());
    assertEquals(imaginary, Value.parse(text).imaginary());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1 2",
        "1/0",
        "1/0.0",
        "0^-1",
        "1e",
        "1.2.3",
        "(1",
        "2^3^2",
        "log(0)",
        "exp(1000)",
        "gamma(3)",
        "tan(pi/2)",
        "E(0)",
        "NaN",
        "-Infinity",
        "inf",
        "\u0661",
        "1\0",
        "root(1.5,1;1,0)"
      })
  void refusesWhatIsNoNumber(String text) {
    assertThrows(InvalidInputException.class, () -> Value.parse(text));
  }

  @Test
  void refusesWhatIsPastALimit() {
    for (String text :
        List.of(
            "1e999999999",
            "1e-99999999999999",
            "9".repeat(1_000_000),
            "(".repeat(100_000) + "1",
            "sqrt(".repeat(100_000),
            "t*".repeat(100_000) + "t",
            "(9^9999)^9999",
            "(t^9999)^9999",
            "9^9999*".repeat(20) + "1",
            "E(99999)",
            "(".repeat(90) + "t" + ("*t".repeat(90) + ")").repeat(90))) {
      String message =
          assertThrows(InvalidInputException.class, () -> Value.parse(text)).getMessage();
      assertTrue(message.contains("limit") && message.length() < 200, message);
    }
  }

  @Test
  void rationalMultiplesOfPiAreExactAngles() {
    for (int n = 1; n <= 24; n++) {
      for (int k = -2 * n; k <= 2 * n; k++) {
        String angle = k + "*pi/" + n;
        double x = k * Math.PI / n;
        assertEquals(Math.cos(x), Value.parse("cos(" + angle + ")").real(), 1e-14, angle);
        assertEquals(Math.sin(x), Value.parse("sin(" + angle + ")").real(), 1e-14, angle);
        assertEquals(Math.sin(x), Value.parse("E^(i*" + angle + ")").imaginary(), 1e-14, angle);
      }
    }
    assertEquals("-sqrt(3)/2", Value.parse("cos(5*pi/6)").toString());
    assertEquals(Value.rootOfUnity(3).power(2), Value.parse("exp(2*pi/(3*i))"));
    assertEquals(List.of("E", "J_z"), List.copyOf(Value.parse("E^2+J_z").symbols()));
  }

  @Test
  void readsLongSumsAndNumbers() {
    String harmonic =
        IntStream.rangeClosed(1, 8000).mapToObj(k -> "1/" + k).collect(Collectors.joining("+"));
    assertEquals(Math.log(8000) + 0.57728, Value.parse(harmonic).real(), 1e-5);
    assertEquals("7".repeat(20_000), Value.parse("7".repeat(20_000)).toString());
    assertEquals(Value.ZERO, Value.parse("1/6+1/3-1/2"));
  }

  @Test
  void printedExpressionsReadBackAsTheSameNumber() {
    Random random = new Random(1);
    for (int trial = 0; trial < 250; trial++) {
      Value value = expression(random, 4);
      Value again = Value.parse(value.toString());
      double size = 1e-12 * (1 + Math.hypot(value.real(), value.imaginary()));
      if (Double.isFinite(size)) {
        assertEquals(value.real(), again.real(), size, value.toString());
        assertEquals(value.imaginary(), again.imaginary(), size, value.toString());
      }
    }
  }

  @Test
  void printedDoublesReadBackBitForBit() {
    Random random = new Random(2);
    for (int trial = 0; trial < 2000; trial++) {
      double real = Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1060) + 0.0;
      double imaginary = trial % 2 == 0 ? 0 : random.nextGaussian();
      Value again = Value.parse(Value.of(real, imaginary).toString());
      assertEquals(real, again.real());
      assertEquals(imaginary, again.imaginary());
    }
  }

  @Test
  void aDoubleIsExactlyItsShortestDecimal() {
    Evaluator<Value> exact =
        new Evaluator<>() {
          @Override
          public Value integer(BigInteger integer) {
            return Value.of(integer, BigInteger.ONE);
          }

          @Override
          public Value add(Value a, Value b) {
            return a.plus(b);
          }

          @Override
          public Value multiply(Value a, Value b) {
            return a.times(b);
          }

          @Override
          public Value divide(Value a, Value b) {
            return a.dividedBy(b);
          }
        };
    assertEquals("1/10", Value.of(0.1, 0).evaluate(exact).toString());
    assertEquals("2" + "0".repeat(23), Value.of(2e23, 0).evaluate(exact).toString());
    assertEquals("-3/2", Value.parse("-1.50").evaluate(exact).toString());
  }

  @Test
  void onlyFractionalDecimalsCountAsRounded() {
    assertFalse(Value.parse("2.000+1e3*sqrt(1/3)").hasDecimals());
    assertTrue(Value.parse("1+sqrt(0.5)").hasDecimals());
    assertTrue(Double.isNaN(Value.parse("t+1").real()));
    assertThrows(InvalidInputException.class, () -> Value.of(1e200, 0).times(Value.of(1e200, 0)));
  }

  private static Value expression(Random random, int depth) {
    if (depth == 0) {
      List<String> leaves = List.of("2", "-1", "-3/4", "1.25", "-0.5", "i", "E(3)", "sqrt(5)");
      return Value.parse(leaves.get(random.nextInt(leaves.size())));
    }
    Value a = expression(random, depth - 1);
    Value b = expression(random, random.nextInt(depth));
    return switch (random.nextInt(5)) {
      case 0 -> a.plus(b);
      case 1 -> a.minus(b);
      case 2 -> a.times(b);
      case 3 -> Math.hypot(b.real(), b.imaginary()) < 1e-9 ? a : a.dividedBy(b);
      default -> Math.hypot(a.real(), a.imaginary()) < 1e-9 ? b : a.power(random.nextInt(6) - 2);
    };
  }
}
