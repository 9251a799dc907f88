package org.blockform.exact.internal;

import static org.blockform.exact.internal.Fixtures.assertEqual;
import static org.blockform.exact.internal.Fixtures.matrix;
import static org.blockform.exact.internal.Fixtures.over;
import static org.blockform.exact.internal.Fixtures.set;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.FieldTooLargeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactBackendTest {
  private final Backend backend = new ExactBackend();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.1 sqrt(4) i*i E(2)        | Q                          | 3
          E(5)+E(5)^4                 | Q(sqrt(5))                 | 2
          sqrt(12) sqrt(1/3)          | Q(sqrt(3))                 | 2
          sqrt(3+2*sqrt(2))           | Q(sqrt(2))                 | 2
          sqrt(2) sqrt(3) sqrt(6)     | Q(sqrt(2), sqrt(3))        | 2
          i                           | Q(i)                       | 1
          sqrt(2)*i                   | Q(sqrt(2)*i)               | 1
          E(5)                        | Q(E(5))                    | 1
          E(3) i                      | Q(E(12))                   | 1
          E(7)+1/E(7)                 | a number field of degree 3 | 2
          root(-2,0,0,1;-0.6,1.1)     | a number field of degree 6 | 1
          """)
  void opensTheFieldOfTheEntriesAndTheirConjugates(String entries, String name, int reaches) {
    Arithmetic arithmetic = over(entries.split(" "));
    assertEquals(name, arithmetic.field().name());
    assertEquals(reaches, arithmetic.fields().size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.25                        | 1/4
          1/sqrt(2)                   | sqrt(2)/2
          E(3)                        | -1/2+sqrt(3)*i/2
          E(6)                        | 1/2+sqrt(3)*i/2
          E(8)                        | sqrt(2)/2+sqrt(2)*i/2
          E(12)^5                     | -sqrt(3)/2+i/2
          sqrt(-8)                    | 2*sqrt(2)*i
          sqrt(-1)*sqrt(-3)           | -sqrt(3)
          sqrt(-2*i)                  | 1-i
          sqrt(E(4)^2)                | i
          sqrt(5+2*sqrt(6))           | sqrt(2)+sqrt(3)
          E(5)^2+E(5)^3               | -1/2-sqrt(5)/2
          E(15)^5*E(10)^5*E(3)^2      | -1
          sqrt(2)+sqrt(3)+sqrt(5)+i   | sqrt(2)+sqrt(3)+sqrt(5)+i
          root(-2,-2,1,1;1.3,0)       | sqrt(2)
          """)
  void writesNumbersInTheirSimplestForm(String input, String output) {
    assertEquals(output, matrix(over("1"), input).toMatrix().get(0, 0).toString());
  }

  @ParameterizedTest
  @CsvSource({
    "E(7)^3+1/2",
    "sqrt(1+sqrt(2))",
    "sqrt(1-sqrt(2))+i",
    "sqrt(E(5))",
    "E(5)+sqrt(2)",
    "sqrt(1+i)/3"
  })
  void readsBackWhatItWrites(String input) {
    FieldMatrix number = matrix(over("1"), input);
    Value written = number.toMatrix().get(0, 0);
    assertEquals(Value.parse(input).real(), written.real(), 1e-15);
    assertEquals(Value.parse(input).imaginary(), written.imaginary(), 1e-15);
    assertEqual(number, matrix(number.arithmetic(), written.toString()));
    assertEqual(matrix(over("1"), written.toString()), number);
    Value mirrored = number.adjoint().toMatrix().get(0, 0);
    assertEquals(written.real(), mirrored.real(), 1e-15);
    assertEquals(-written.imaginary(), mirrored.imaginary(), 1e-15);
  }

  @Test
  void refusesWhatIsNoAlgebraicNumber() {
    assertThrows(InvalidInputException.class, () -> backend.open(set("1").modulo(7)));
    assertThrows(InvalidInputException.class, () -> over("1/(sqrt(2)^2-2)"));
    assertThrows(InvalidInputException.class, () -> over("root(-2,0,1;0,0)"));
    String message = assertThrows(InvalidInputException.class, () -> over("1", "t")).getMessage();
    assertTrue(message.startsWith("matrix A2: row 1, column 1"), message);
  }

  @Test
  void refusesHugeFieldsWithTheAlternative() {
    String message = assertThrows(FieldTooLargeException.class, () -> over("E(1009)")).getMessage();
    assertTrue(message.contains("1008") && message.contains("--over rational"), message);
  }

  @Test
  void prefersSmallInputWithoutDecimals() {
    assertEquals(30, backend.preference(set("1/2", "sqrt(2)*i")));
    assertEquals(0, backend.preference(set("0.5")));
    assertEquals(0, backend.preference(set("t")));
    assertEquals(0, backend.preference(set("E(97)")));
    assertEquals(0, backend.preference(set("1").modulo(7)));
    assertEquals(0, backend.preference(MatrixSet.of(new long[33][33])));
  }
}
