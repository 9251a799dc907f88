package org.blockform.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.blockform.core.internal.Dependence;
import org.blockform.core.internal.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FunctionsTest {
  @Test
  void numbersAreRoundedOnlyAtTheEnd() {
    Map.of(
            "cos(1)", Math.cos(1),
            "tan(2.5)", Math.tan(2.5),
            "exp(-30)", Math.exp(-30),
            "log(7)", Math.log(7),
            "asin(1/3)+acos(1/5)", Math.asin(1 / 3.0) + Math.acos(0.2),
            "atan(3)*tanh(2)", Math.atan(3) * Math.tanh(2),
            "2^pi", Math.pow(2, Math.PI),
            "(1+sqrt(2))^(1/3)", Math.cbrt(1 + Math.sqrt(2)),
            "im(log(-1))", Math.PI)
        .forEach(
            (text, expected) -> {
              Value value = Value.parse(text);
              assertEquals(expected, value.real(), 1e-15 * Math.abs(expected), text);
              assertEquals(0, value.imaginary(), text);
              assertTrue(value.hasTranscendentals() && value.hasDecimals(), text);
              assertEquals(value, Value.parse(value.toString()));
            });
    assertEquals(0, Value.parse("cos(1)^2+sin(1)^2-1").real());
  }

  @Test
  void rootsOfFractionsAreAlgebraic() {
    assertEquals(Math.cbrt(2), Value.parse("2^(1/3)").real());
    assertEquals(1, Value.parse("2^(1/3)").roots().size());
    assertFalse(Value.parse("2^(1/3)").hasDecimals());
    assertEquals("2/3", Value.parse("(8/27)^(1/3)").toString());
    assertEquals("sqrt(3)", Value.parse("27^(1/6)").toString());
    assertEquals("2*E(6)", Value.parse("(-8)^(1/3)").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cos(t)^2+sin(t)^2|{1=1}",
        "2*cos(k)+sin(-k)|{cos(k)=2, sin(k)=-1}",
        "t*exp(i*k/2)^2|{t*exp(i*k)=1}",
        "cos(k)-exp(i*k)|{sin(k)=-i}",
        "sqrt(m+1)^2-m|{1=1}",
        "3/(2*a-2)|{(a-1)^(-1)=3/2}",
        "conj(i*z+0.5)|{1=0.5, conj(z)=-i}",
        "3.0*(a+2.5*b)-7.5*b|{a=3}",
        "a[1]*V(x)+pi*a[2]|{V(x)*a[1]=1, a[2]=pi}"
      })
  void termsAreCanonical(String text, String expected) {
    Map<String, Value> terms = new TreeMap<>();
    Terms.of(Value.parse(text)).forEach((monomial, c) -> terms.put(monomial.toString(), c));
    assertEquals(expected, terms.toString());
  }

  @Test
  void termsAddUpToTheValue() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      Value value = Value.parse(expression(random, 3));
      Map<Value, Value> point = Dependence.randomPoint(List.of("a", "b"), random);
      Value expected = value.substitute(point);
      Value sum =
          Value.sum(
              Terms.of(value).entrySet().stream()
                  .map(term -> Value.parse(term.getKey().times(term.getValue()).toString()))
                  .toList());
      Value error = sum.substitute(point).minus(expected);
      assertEquals(0, Math.hypot(error.real(), error.imaginary()), 1e-20, value.toString());
    }
  }

  @Test
  void independenceNeedsEvidence() {
    assertTrue(areIndependent("1", "cos(k)", "k*sin(k)", "exp(w)"));
    assertTrue(areIndependent("1", "m", "sqrt(m+1)", "sqrt(m+2)", "conj(m)"));
    assertFalse(areIndependent("1", "1/(a-1)", "a/(a-1)"));
    assertFalse(areIndependent("exp(sqrt(8)*k)", "exp(2*sqrt(2)*k)"));
  }

  @Test
  void aSubstitutionKeepsWhatIsExact() {
    Value value = Value.parse("cos(k)+0.5*q");
    assertEquals(Set.of("k", "q"), value.symbols());
    assertEquals(
        "1/2+0.5*q", value.substitute(Map.of(Value.symbol("k"), Value.parse("pi/3"))).toString());
  }

  private static boolean areIndependent(String... monomials) {
    return Dependence.areIndependent(Stream.of(monomials).map(Value::parse).toList());
  }

  private static String expression(Random random, int depth) {
    List<String> leaves = List.of("a", "b", "i", "2/3", "0.5", "sqrt(2)", "E(3)");
    List<String> shapes =
        List.of(
            "(X+Y)",
            "(X-Y)",
            "X*Y",
            "X/(Y+7)",
            "X/sqrt(Y+7)",
            "cos(X)",
            "sin(X)",
            "exp(X/2)",
            "conj(X)",
            "(X)^2",
            "X/exp(Y/3)",
            "(X+7)^(-2/3)");
    return depth == 0
        ? leaves.get(random.nextInt(leaves.size()))
        : shapes
            .get(random.nextInt(shapes.size()))
            .replace("X", expression(random, depth - 1))
            .replace("Y", expression(random, depth - 1));
  }
}
