package org.blockform.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.spi.Backends;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same matrix over GF(9), as each system writes it. */
class FiniteFieldsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[ [ Z(3^2), Z(3)^0 ], [ 0*Z(3), Z(3^2)^2 ] ]",
        "A := [ [ Z(9), 1 ], [ 0, Z(9)^2 ] ] * Z(3)^0;",
        "z = Z(9)\n z^1   1\n   . z^2",
        "F<w> := GF(3, 2);\nA := Matrix(F, 2, 2, [w, 1, 0, w^2]);",
        "F := GF(9);\nA := Matrix(F, 2, 2, [F.1, 1, 0, F.1^2]);",
        "F := GF(9); w := PrimitiveElement(F);\nA := Matrix(F, 2, 2, [w, 1, 0, w^2]);",
        "MatrixGroup(2, GF(3^2))\nGenerators:\n    [  $.1     1]\n    [    0 $.1^2]",
        "F.<a> = GF(3^2)\nA = matrix(F, [[a, 1], [0, a + 1]])",
        "F = GF(9, 'a')\na = F.gen()\nA = matrix(F, [[a, 1], [0, a + 1]])",
        "A = matrix(GF(9), [[z2, 1], [0, z2 + 1]])",
        "matrix field=9 rows=2 cols=2\n30\n14",
        "{\"modulus\": 9, \"matrices\": [[[\"Z(9)\", 1], [0, \"Z(9)^2\"]]]}"
      })
  void readsConwaysGenerator(String text) {
    MatrixSet set = MatrixFiles.parse(text);
    assertEquals(9, set.modulus().orElseThrow());
    Matrix read = Backends.named("modular").open(set).matrix(set.matrices().get(0)).toMatrix();
    assertEquals("[[Z(9), 1], [0, Z(9)^2]]", read.toString());
  }

  @Test
  void takesTheLeastFieldOfAllEntries() {
    assertEquals(
        64,
        MatrixFiles.parse("[ [ Z(2^2), Z(2)^0 ], [ 0*Z(2), Z(2^3) ] ]").modulus().orElseThrow());
    assertEquals(
        "[[Z(65536)^60000]]",
        MatrixFiles.parse("[ [ Z(2^16)^60000 ] ]").matrices().get(0).toString());
  }

  @Test
  void refusesAnotherGenerator() {
    assertThrows(
        InvalidInputException.class,
        () -> MatrixFiles.parse("F.<a> = GF(9, modulus=x^2+1)\nA = matrix(F, [[a, 1], [0, a]])"));
  }
}
