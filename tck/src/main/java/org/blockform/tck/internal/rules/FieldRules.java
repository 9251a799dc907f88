package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.CHARACTERISTIC_ZERO;
import static org.blockform.tck.internal.Capability.CONJUGATION;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Rule.Cost.ONCE;
import static org.blockform.tck.internal.Trial.refusal;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.Field;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Rationals;
import org.blockform.tck.internal.oracle.Scalar;

/** Chapter 1: the backend and its field. */
public abstract class FieldRules extends Rules {
  protected FieldRules(Subject subject) {
    super(subject);
  }

  /**
   * Rule 1.1. The backend has a name of one word other than {@code auto} and a description of one
   * line, and can run here. Its field has a name, and the characteristic of the modulus.
   */
  @Rule(cost = ONCE)
  @Label("1.1 the backend describes itself")
  void describesItself(@ForAll("trials") Trial trial) {
    Backend backend = subject.backend();
    trial.note("name", backend.name());
    require(
        backend.name().matches("\\S+") && !backend.name().equals("auto"),
        "users cannot type this name");
    require(backend.description().matches(".*\\S.*"), "the description is not one line");
    requireEqual("problem()", Optional.empty(), backend.problem());
    Field<?> field = subject.plain().field();
    require(!field.name().isBlank(), "the field has no name");
    requireEqual("the characteristic", subject.numbers().characteristic(), field.characteristic());
  }

  /**
   * Rule 1.2. Sums, products, negatives and quotients are those of the numbers that the elements
   * stand for. So the field laws hold.
   */
  @Rule
  @Label("1.2 the field laws hold")
  void fieldLaws(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    laws(trial, operands, operands.arithmetic().field());
  }

  /** Rule 1.3. {@code isZero} tells zero from all else, and division by zero throws. */
  @Rule
  @Label("1.3 zero is recognised")
  void zero(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    zeroOf(trial, operands, operands.arithmetic().field());
  }

  /** Rule 1.4. {@code toValue} gives an expression that, also as text, evaluates to the element. */
  @Rule
  @Label("1.4 elements survive being written")
  void written(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    roundTrip(trial, operands, operands.arithmetic().field());
  }

  /** Rule 1.5. A declared conjugation is complex conjugation, so no sum of a·ā ≠ 0 vanishes. */
  @Rule(needs = CONJUGATION)
  @Label("1.5 the conjugation conjugates")
  void conjugation(@ForAll("trials") Trial trial) {
    require(subject.has(CHARACTERISTIC_ZERO), "in a finite field some sum of a·ā vanishes");
    Operands operands = new Operands(trial);
    conjugates(trial, operands, operands.arithmetic().field());
  }

  /**
   * Rule 1.6. The reals are offered for real input only, and the rationals for rational input only.
   * Offered fields come with a conjugation. An embedding and modular images need exact arithmetic.
   */
  @Rule
  @Label("1.6 the capabilities fit together")
  void capabilities(@ForAll("trials") Trial trial) {
    Value unit = trial.oneOf(subject.units());
    Arithmetic arithmetic = new Operands(trial, unit).arithmetic();
    Set<Over> fields = arithmetic.fields();
    trial.note("fields()", fields);
    require(
        fields.isEmpty() || arithmetic.field().conjugation().isPresent(),
        "there is no conjugation");
    require(!fields.contains(Over.REAL) || unit.imaginary() == 0, "the input is not real");
    require(
        !fields.contains(Over.RATIONAL) || Rationals.isRational(unit), "the input is not rational");
    require(
        arithmetic.numerics().isEmpty()
            || (arithmetic.embedding().isEmpty() && arithmetic.modularImages().isEmpty()),
        "floating-point arithmetic declares an exact capability");
  }

  /** Rule 1.7. An entry that is no number of the backend is refused, with its row and column. */
  @Rule(cost = COSTLY)
  @Label("1.7 a foreign entry is refused by its place")
  void foreignEntry(@ForAll("trials") Trial trial) {
    int row = trial.between(0, 2);
    int column = trial.between(0, 2);
    long prime = subject.numbers().characteristic();
    Value foreign =
        prime > 0 && trial.oneIn(2)
            ? Value.ONE.dividedBy(Value.of(prime))
            : Value.symbol("noSuchNumber");
    Matrix matrix = Matrix.of(3, 3, (r, c) -> r == row && c == column ? foreign : Value.ONE);
    trial.note("A", matrix);
    String message =
        refusal("matrix(A)", InvalidInputException.class, () -> subject.plain().matrix(matrix));
    require(
        message.contains("row " + (row + 1)) && message.contains("column " + (column + 1)),
        "the message does not name the place: %s",
        message);
  }

  private <T> void laws(Trial trial, Operands operands, Field<T> field) {
    Element<T> a = element(trial, "a", operands, field);
    Element<T> b = element(trial, "b", operands, field);
    Element<T> c = element(trial, "c", operands, field);
    T sum = field.add(a.held(), b.held());
    same(trial, "a + b", field, a.scalar().plus(b.scalar()), sum);
    same(trial, "−a", field, a.scalar().negate(), field.negate(a.held()));
    same(trial, "a·b", field, a.scalar().times(b.scalar()), field.multiply(a.held(), b.held()));
    Scalar product = a.scalar().plus(b.scalar()).times(c.scalar());
    same(trial, "(a + b)·c", field, product, field.multiply(sum, c.held()));
    if (c.scalar().magnitude() > Subject.EXACT) {
      Scalar quotient = a.scalar().plus(b.scalar()).dividedBy(c.scalar());
      same(trial, "(a + b)/c", field, quotient, field.divide(sum, c.held()));
    }
  }

  private <T> void zeroOf(Trial trial, Operands operands, Field<T> field) {
    Element<T> a = element(trial, "a", operands, field);
    requireEqual("isZero(a)", a.scalar().magnitude() <= Subject.EXACT, field.isZero(a.held()));
    T zero = field.add(a.held(), field.negate(a.held()));
    require(field.isZero(zero), "a − a is not zero");
    require(
        field.isZero(field.integer(BigInteger.valueOf(field.characteristic()))),
        "the characteristic is not zero");
    refusal("a/0", ArithmeticException.class, () -> field.divide(a.held(), zero));
  }

  private <T> void roundTrip(Trial trial, Operands operands, Field<T> field) {
    Element<T> a = element(trial, "a", operands, field);
    Element<T> b = element(trial, "b", operands, field);
    boolean divides = b.scalar().magnitude() > Subject.EXACT;
    Value written = field.toValue(divides ? field.divide(a.held(), b.held()) : a.held());
    Scalar expected = divides ? a.scalar().dividedBy(b.scalar()) : a.scalar();
    same(trial, "a/b, written and read", field, expected, written.evaluate(field));
    same(
        trial,
        "a/b, printed and parsed",
        field,
        expected,
        Value.parse(written.toString()).evaluate(field));
  }

  private <T> void conjugates(Trial trial, Operands operands, Field<T> field) {
    Element<T> a = element(trial, "a", operands, field);
    require(field.conjugation().isPresent(), "this base field has no conjugation");
    same(
        trial,
        "ā",
        field,
        a.scalar().conjugate(),
        field.conjugation().orElseThrow().apply(a.held()));
  }

  private record Element<T>(T held, Scalar scalar) {}

  private <T> Element<T> element(Trial trial, String name, Operands operands, Field<T> field) {
    Value value = operands.entry();
    trial.note(name, value);
    return new Element<>(value.evaluate(field), value.evaluate(subject.numbers()));
  }

  private <T> void same(Trial trial, String what, Field<T> field, Scalar expected, T actual) {
    trial.requireSame(
        what,
        new Grid(subject.numbers(), 1, 1, (r, c) -> expected),
        trial.grid(Matrix.of(1, 1, (r, c) -> field.toValue(actual))));
  }
}
