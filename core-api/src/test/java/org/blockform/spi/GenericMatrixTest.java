package org.blockform.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import java.math.BigInteger;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Value;
import org.junit.jupiter.api.Test;

/** What the defaults promise a backend's author. The TCK and `modular` test their mathematics. */
class GenericMatrixTest {
  private static final Resolution EXACT = new Resolution(0, 0);
  private static final Matrix SWAP = Matrix.of(new long[][] {{0, 1}, {1, 0}});

  private final Arithmetic plain = new GenericArithmetic<>(new Bits(), List::of);

  private static final class Bits implements Field<Boolean> {
    @Override
    public String name() {
      return "GF(2)";
    }

    @Override
    public Boolean integer(BigInteger integer) {
      return integer.testBit(0);
    }

    @Override
    public Boolean add(Boolean a, Boolean b) {
      return a ^ b;
    }

    @Override
    public Boolean multiply(Boolean a, Boolean b) {
      return a && b;
    }

    @Override
    public Boolean divide(Boolean a, Boolean b) {
      if (!b) {
        throw new ArithmeticException();
      }
      return a;
    }

    @Override
    public Boolean negate(Boolean a) {
      return a;
    }

    @Override
    public boolean isZero(Boolean a) {
      return !a;
    }

    @Override
    public Value toValue(Boolean a) {
      return a ? Value.ONE : Value.ZERO;
    }
  }

  private static final class Special extends GenericMatrix<Boolean> {
    Special(
        GenericArithmetic<Boolean> arithmetic, int rows, int columns, Matrix.Entries<Boolean> at) {
      super(arithmetic, rows, columns, at);
    }
  }

  @Test
  void resultsStayInTheSubclass() {
    Arithmetic arithmetic =
        new GenericArithmetic<>(new Bits(), List::of) {
          @Override
          public GenericMatrix<Boolean> create(int rows, int columns, Matrix.Entries<Boolean> at) {
            return new Special(this, rows, columns, at);
          }
        };
    FieldMatrix a = arithmetic.matrix(Matrix.of(new long[][] {{0, 1}, {1, 1}}));
    PrimaryPart part = a.primaryParts(Reach.OWN_FIELD, EXACT).iterator().next();
    for (FieldMatrix result :
        List.of(
            a.times(a),
            a.minus(a),
            a.above(List.of(a)),
            a.kernel(0),
            a.span(0).coordinates(),
            a.solve(a).orElseThrow(),
            part.vector(),
            part.space().basis())) {
      assertInstanceOf(Special.class, result);
    }
  }

  @Test
  void dimensionsMayBeZero() {
    assertEquals(plain.zero(2, 3).toMatrix(), plain.zero(2, 0).times(plain.zero(0, 3)).toMatrix());
    assertEquals(plain.identity(2).toMatrix(), plain.zero(0, 2).kernel(0).toMatrix());
    assertTrue(plain.zero(2, 0).solve(plain.identity(2)).isEmpty());
    assertTrue(Iterables.isEmpty(plain.identity(0).primaryParts(Reach.OWN_FIELD, EXACT)));
  }

  @Test
  void aDivisionByZeroNamesItsPlace() {
    Matrix half = Matrix.of(new String[][] {{"1", "1/2"}});
    assertEquals(
        "row 1, column 2: division by zero",
        assertThrows(InvalidInputException.class, () -> plain.matrix(half)).getMessage());
  }

  @Test
  void aDroppedFactorIsNoticed() {
    FieldMatrix swap =
        new GenericArithmetic<>(new Bits(), polynomial -> List.of(List.of(true, true)))
            .matrix(SWAP);
    assertThrows(NoAnswerException.class, () -> swap.primaryParts(Reach.OWN_FIELD, EXACT));
  }

  @Test
  void refusesWhatTheFieldLacks() {
    FieldMatrix swap = plain.matrix(SWAP);
    assertThrows(UnsupportedOperationException.class, swap::adjoint);
    assertThrows(UnsupportedOperationException.class, () -> swap.primaryParts(Reach.REAL, EXACT));
  }
}
