package org.blockform.internal.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Basis;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Inputs;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Routes;
import org.blockform.internal.search.ExactProblem;
import org.blockform.internal.search.FloatingProblem;
import org.blockform.internal.search.Setting;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backends;
import org.blockform.spi.FieldMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The check on frames that no search has made. */
class CheckTest {
  private static final double TOLERANCE = 1e-8;
  private static final String IDENTITY = "1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1";
  private static final String TWINS = "1 2 0 0; 3 4 0 0; 0 0 1 2; 0 0 3 4";

  /** Every way in which a set is held. */
  enum Storage {
    DENSE_FLOATING("double", false),
    SPARSE_FLOATING("double", true),
    DENSE_EXACT("exact", false),
    SPARSE_EXACT("exact", true);

    private final String backend;
    private final boolean sparse;

    Storage(String backend, boolean sparse) {
      this.backend = backend;
      this.sparse = sparse;
    }

    Inputs inputs(Matrix... matrices) {
      MatrixSet set = MatrixSet.of(matrices);
      Arithmetic dense = Backends.named(backend).open(set);
      Arithmetic held = sparse ? SparseArithmetic.over(dense) : dense;
      Setting setting = new Setting(null, 0, OptionalInt.empty(), Progress.SILENT);
      return dense.numerics().isEmpty()
          ? ExactProblem.of(set, held, setting).inputs()
          : FloatingProblem.of(set, held, setting, TOLERANCE).inputs();
    }
  }

  @ParameterizedTest
  @EnumSource
  void zerosAndCopiesMustHold(Storage storage) throws Refuted {
    for (Form form : Form.values()) {
      assertEquals(0, check(storage, form, TWINS, IDENTITY, 0, 0).residual());
      String where = storage.backend.equals("exact") ? "is not zero" : "above the tolerance";
      refuted(
          where,
          () -> check(storage, form, "1 2 0 0; 3 4 0 0; 0 0 1 2; 1/1000 0 3 4", IDENTITY, 0, 1));
      String unequal = "1 2 0 0; 3 4 0 0; 0 0 1 2; 0 0 3001/1000 4";
      refuted("copies of a class differ", () -> check(storage, form, unequal, IDENTITY, 0, 0));
      check(storage, form, unequal, IDENTITY, 0, 1);
    }
    String upper = "1 2 0 5; 3 4 0 0; 0 0 1 2; 0 0 3 4";
    check(storage, Form.TRIANGULAR, upper, IDENTITY, 0, 0);
    if (storage.backend.equals("exact")) {
      refuted("outside the diagonal", () -> check(storage, Form.UNITARY, upper, IDENTITY, 0, 0));
    }
    refuted("matrix A1", () -> check(storage, Form.INVERTIBLE, upper, IDENTITY, 0, 0));
  }

  @ParameterizedTest
  @EnumSource
  void theBasisMustBeOfTheKindOfTheForm(Storage storage) throws Refuted {
    String skewed = "1 0 1 0; 0 1 0 1; 0 0 1 0; 0 0 0 1";
    check(storage, Form.INVERTIBLE, TWINS, skewed, 0, 0);
    refuted(
        storage == Storage.DENSE_EXACT ? "not orthogonal" : "not unitary",
        () -> check(storage, Form.UNITARY, TWINS, skewed, 0, 0));
    refuted(
        "singular",
        () -> check(storage, Form.INVERTIBLE, TWINS, "1 0 1 0; 0 1 0 1; 0 0 0 0; 0 0 0 0", 0, 0));
    Inputs inputs = storage.inputs(matrix(TWINS));
    List<FieldMatrix> tall =
        Matrices.cut(Matrices.columns(inputs.storage().identity(5), 0, 4), List.of(2, 2));
    refuted("not a basis", () -> check(Frame.of(Form.UNITARY, tall, List.of(0, 1)), inputs));
    List<FieldMatrix> uneven = Matrices.cut(inputs.storage().identity(4), List.of(1, 3));
    refuted("not a basis", () -> check(Frame.of(Form.UNITARY, uneven, List.of(0, 0)), inputs));
    refuted(
        "not a basis",
        () -> check(Frame.of(Form.UNITARY, uneven.subList(1, 2), List.of(0)), inputs));
  }

  @ParameterizedTest
  @EnumSource
  void copiesAreIdenticalInTheirOwnColumnsOrHaveAMap(Storage storage) throws Refuted {
    String scaled = "1 2 0 0; 3 4 0 0; 0 0 1 1; 0 0 6 4";
    String units = "1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 2";
    Verified form = check(storage, Form.INVERTIBLE, scaled, units, 0, 0);
    assertEquals(
        2,
        form.restriction(form.inputs().all().get(0).moderate(), 1).toMatrix().get(0, 1).real(),
        1e-14);
    refuted("copies", () -> check(storage, Form.INVERTIBLE, scaled, IDENTITY, 0, 0));
    Inputs inputs = storage.inputs(matrix(scaled));
    Frame flag = frame(inputs, Form.TRIANGULAR, IDENTITY, 0, 0);
    check(flag.withMaps(Map.of(1, inputs.storage().matrix(matrix("1 0; 0 2")))), inputs);
    for (String wrong : List.of("2 0; 0 1", "0 0; 0 0")) {
      refuted(
          "",
          () -> check(flag.withMaps(Map.of(1, inputs.storage().matrix(matrix(wrong)))), inputs));
    }
  }

  /** The spread of the matrix is 2, so an entry of 2t is the most that passes. */
  @ParameterizedTest
  @EnumSource(names = {"DENSE_FLOATING", "SPARSE_FLOATING"})
  void theResidualIsThatOfTheContract(Storage storage) throws Refuted {
    String entry = "0 1 0 0; 1 0 0 0; 0 0 0 1; %s 0 1 0";
    String longer = "1000 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1";
    for (Form form : Form.values()) {
      String basis = form == Form.UNITARY ? IDENTITY : longer;
      assertEquals(
          0.9e-8, check(storage, form, entry.formatted("1.8e-8"), basis, 0, 1).residual(), 1e-15);
      Refuted miss =
          assertThrows(
              Refuted.class, () -> check(storage, form, entry.formatted("2.2e-8"), basis, 0, 1));
      assertEquals(1.1e-8, miss.miss(), 1e-15);
      assertEquals("A1", miss.witness().orElseThrow().name());
    }
    String copy = "0 1 0 0; 1 0 0 0; 0 0 0 1; 0 0 1+%s 0";
    for (Form form : Form.values()) {
      check(storage, form, copy.formatted("7e-8"), IDENTITY, 0, 0);
      refuted("copies", () -> check(storage, form, copy.formatted("9e-8"), IDENTITY, 0, 0));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DENSE_FLOATING", "SPARSE_FLOATING"})
  void aSkewedBasisLeaksMoreThanItsResidual(Storage storage) throws Refuted {
    Inputs inputs = storage.inputs(matrix("0 1; 0 1e-3"), matrix("0 1; 1e-9 1e-3"));
    List<FieldMatrix> columns =
        Matrices.cut(inputs.storage().matrix(matrix("1 1; 0 1e-3")), List.of(1, 1));
    Verified form = check(Frame.of(Form.INVERTIBLE, columns, List.of(0, 1)), inputs);
    assertEquals(Math.sqrt(2) * 1e-9, form.residual(), 1e-11);
    assertEquals(0, Math.log(form.leak() / (Math.sqrt(2) * 1e-6)), Math.log(2));
    assertEquals(2000, form.condition(), 1);
    refuted(
        "nearly singular",
        () -> Check.of(form.frame(), inputs, new Allowance(TOLERANCE, 1000), Progress.SILENT));
  }

  @ParameterizedTest
  @EnumSource(names = {"DENSE_EXACT", "SPARSE_EXACT"})
  void aSingularFlagIsRefusedEvenIfNothingIsMeasured(Storage storage) {
    Inputs inputs = storage.inputs(matrix(IDENTITY));
    for (Form form : List.of(Form.TRIANGULAR, Form.INVERTIBLE)) {
      Frame frame = frame(inputs, form, "1 0 1 0; 0 1 0 1; 0 0 0 0; 0 0 0 0", 0, 1);
      refuted("S is singular", () -> check(frame, inputs));
      Frame whole = Frame.of(form, List.of(frame.basis().last()), List.of(0));
      refuted("S is singular", () -> check(whole, inputs));
    }
  }

  /** Dense columns may be off by 1000·ε·n, and sparse ones also by t·√n. */
  @ParameterizedTest
  @CsvSource({"DENSE_FLOATING, 8.9e-13", "SPARSE_FLOATING, 2e-8"})
  void unitarityHasItsLimit(Storage storage, double limit) throws Refuted {
    String basis = "1+%s 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1";
    check(storage, Form.UNITARY, TWINS, basis.formatted(0.45 * limit), 0, 1);
    refuted(
        "not unitary",
        () -> check(storage, Form.UNITARY, TWINS, basis.formatted(0.55 * limit), 0, 1));
  }

  /** Of many matrices, those with few rows are measured in those rows alone. */
  @Test
  void theCopiesOfAThinMatrixMustAgree() throws Refuted {
    Matrix[] many = new Matrix[12];
    Arrays.setAll(many, k -> thin(k + 1, k + 1));
    Inputs equal = Storage.DENSE_FLOATING.inputs(many);
    check(frame(equal, Form.UNITARY, IDENTITY, 0, 0), equal);
    many[7] = thin(1, 1.001);
    Inputs unequal = Storage.DENSE_FLOATING.inputs(many);
    refuted("copies", () -> check(frame(unequal, Form.UNITARY, IDENTITY, 0, 0), unequal));
  }

  private static Matrix thin(double first, double second) {
    Matrix.SparseBuilder entries = Matrix.sparse(4, 4);
    entries.add(0, 1, first, 0);
    entries.add(2, 3, second, 0);
    return entries.build();
  }

  /** Long forms are measured in strips or panels, and each must count. */
  @ParameterizedTest
  @CsvSource({"DENSE_FLOATING, TRIANGULAR, 300", "SPARSE_FLOATING, INVERTIBLE, 2400"})
  void aFaultIsSeenInEveryStrip(Storage storage, Form form, int n) {
    for (int column : List.of(0, 127, 128, n / 2, n - 3)) {
      Matrix.SparseBuilder entries = Matrix.sparse(n, n);
      IntStream.range(0, n).forEach(i -> entries.add(i, i ^ 1, 1, 0));
      entries.add(column + 2, column, 1e-3, 0);
      Inputs inputs = storage.inputs(entries.build());
      Frame frame =
          Frame.of(
              form,
              Matrices.cut(inputs.storage().identity(n), Collections.nCopies(n / 2, 2)),
              IntStream.range(0, n / 2).boxed().toList());
      Refuted miss = assertThrows(Refuted.class, () -> check(frame, inputs));
      assertEquals(1e-3 / Math.sqrt(n), miss.miss(), 1e-10);
      FieldMatrix prepared = inputs.all().get(0).prepared();
      assertEquals(
          miss.miss() * inputs.all().get(0).preparedSpread(),
          new Fit(frame).worst(List.of(inputs.storage().identity(n), prepared)),
          1e-10);
    }
  }

  @Test
  void exactBlocksMustSplitTheirSection() throws Refuted {
    Inputs inputs = Storage.DENSE_EXACT.inputs(matrix("0 2; 1 0"));
    Verified form = check(section(inputs, Form.INVERTIBLE, "sqrt(2); 1", "-sqrt(2); 1"), inputs);
    assertEquals(-Math.sqrt(2), form.onBlock(0, 1).toMatrix().get(0, 0).real(), 1e-15);
    refuted(
        "is not zero", () -> check(section(inputs, Form.INVERTIBLE, "sqrt(2); 1", "1; 1"), inputs));
    refuted(
        "not a basis",
        () -> check(section(inputs, Form.INVERTIBLE, "sqrt(2); 1", "2; sqrt(2)"), inputs));
    refuted("not a basis", () -> check(section(inputs, Form.INVERTIBLE, "1 2; 1 2"), inputs));
    refuted(
        "not orthogonal",
        () -> check(section(inputs, Form.UNITARY, "sqrt(2); 1", "-sqrt(2); 1"), inputs));
  }

  @Test
  void probesVouchOnlyForWhatHolds() throws Refuted {
    Verified sound = probed(0, 0, 1);
    assertTrue(sound.isProbed());
    Verified noisy = probed(1e-11, 0, 1);
    assertTrue(noisy.isProbed());
    double residual = probed(1e-8, 0, 1).residual() / 1000;
    assertEquals(0, Math.log(noisy.residual() / residual), Math.log(3));
    assertFalse(probed(1e-8, 0, 1).isProbed());
    refuted("above the tolerance", () -> probed(1e-6, 0, 1));
    refuted("copies", () -> probed(0, 1e-6, 1));
    refuted("a factor of S is not unitary", () -> probed(0, 0, 1.001));
  }

  /** Many faults average out: the estimate is the residual, with a quarter of the mismatches. */
  @Test
  void probesWeighZerosAndCopiesAsTheFullProductsDo() throws Refuted {
    int n = 4000;
    for (int offset : List.of(1, 2)) {
      Matrix.SparseBuilder entries = Matrix.sparse(n, n);
      IntStream.range(0, n).forEach(i -> entries.add(i, i ^ 1, 1, 0));
      IntStream.range(0, n / 4).forEach(k -> entries.add(4 * k, 4 * k + offset, 2e-11, 0));
      Inputs inputs = Storage.SPARSE_FLOATING.inputs(entries.build());
      Frame frame =
          Frame.of(
              Form.UNITARY,
              Matrices.cut(inputs.storage().identity(n), Collections.nCopies(n / 2, 2)),
              IntStream.range(0, n / 2).map(j -> offset == 1 ? j / 2 : j).boxed().toList());
      Verified form = check(frame, inputs);
      assertTrue(form.isProbed());
      assertEquals(offset == 1 ? 0.25 : 1, form.residual() / 1e-11, offset == 1 ? 0.025 : 0.1);
    }
  }

  @Test
  void theChanceOfAMissIsBounded() {
    Random random = new Random(0);
    long below =
        IntStream.range(0, 100_000)
            .filter(k -> Math.abs(random.nextGaussian() * random.nextGaussian()) < 0.01)
            .count();
    assertTrue(below / 1e5 < Probes.chanceBelow(0.01));
    assertEquals(0.0561, Probes.chanceBelow(0.01), 1e-4);
    assertEquals(1, Probes.chanceBelow(1.5));
  }

  /**
   * Six exchanges of two coordinates, with a fault, in the basis of a factor times the identity.
   */
  private static Verified probed(double outside, double unequal, double factor) throws Refuted {
    Matrix.SparseBuilder entries = Matrix.sparse(12, 12);
    IntStream.range(0, 12).forEach(i -> entries.add(i, i ^ 1, i == 11 ? 1 + unequal : 1, 0));
    entries.add(9, 2, outside, 0);
    Inputs inputs = Storage.SPARSE_FLOATING.inputs(entries.build());
    FieldMatrix identity = inputs.storage().identity(12);
    Frame frame =
        Frame.of(
                Form.UNITARY,
                Matrices.cut(identity, Collections.nCopies(6, 2)),
                Collections.nCopies(6, 0))
            .behind(Basis.IDENTITY.then(identity.scaledBy(factor)));
    List<Refuted> fault = new ArrayList<>();
    Optional<Verified> form =
        Routes.lowered(
            () -> {
              try {
                return Optional.of(check(frame, inputs));
              } catch (Refuted refuted) {
                fault.add(refuted);
                return Optional.empty();
              }
            });
    return form.orElseThrow(() -> fault.get(0));
  }

  private static Frame section(Inputs inputs, Form form, String... blocks) {
    List<Frame.Block> parts = new ArrayList<>();
    for (String block : blocks) {
      parts.add(Frame.Block.unexamined(0, inputs.arithmetic().matrix(matrix(block)), parts.size()));
    }
    return new Frame(form, List.of(inputs.arithmetic().identity(2)), parts);
  }

  private static Verified check(
      Storage storage, Form form, String matrix, String basis, Integer... labels) throws Refuted {
    Inputs inputs = storage.inputs(matrix(matrix));
    return check(frame(inputs, form, basis, labels), inputs);
  }

  private static Frame frame(Inputs inputs, Form form, String basis, Integer... labels) {
    return Frame.of(
        form, Matrices.cut(inputs.storage().matrix(matrix(basis)), List.of(2, 2)), List.of(labels));
  }

  private static Verified check(Frame frame, Inputs inputs) throws Refuted {
    Allowance allowance =
        inputs.isExact() ? Allowance.EXACT : new Allowance(TOLERANCE, Allowance.MAX_CONDITION);
    return Check.of(frame, inputs, allowance, Progress.SILENT);
  }

  private static void refuted(String reason, Executable attempt) {
    String message = assertThrows(Refuted.class, attempt).getMessage();
    assertTrue(message.contains(reason), message);
  }

  private static Matrix matrix(String rows) {
    return Matrix.of(
        Arrays.stream(rows.split("; ")).map(row -> row.split(" ")).toArray(String[][]::new));
  }
}
