package org.blockform.formats;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.Verdict;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Root;
import org.blockform.core.Value;

/** Results with fixed answers, so that the saved formats are tested apart from the algorithms. */
final class Samples {
  private Samples() {}

  /** Has every kind of exact entry; it is not a true decomposition. */
  static BlockForm exact() {
    Value real = Value.of(new Root(integers(-2, 0, 0, 1), new BigDecimal("1.26"), BigDecimal.ZERO));
    Value complex =
        Value.of(
            new Root(integers(3, -1, 0, -2), new BigDecimal("-0.5"), new BigDecimal("-1.1e-7")));
    Map<String, Value> roots = Map.of("a", real, "b", complex);
    String[][] rows = {
      {"1", "sqrt(2)/2", "0"},
      {"a^2-a/3", "1+2*i", "E(5)^2"},
      {"b", "0.250", "-12345678901234567890123"}
    };
    Matrix basis = Matrix.of(3, 3, (i, j) -> Value.parse(rows[i][j], roots));
    Map<String, Object> answers =
        form(
            basis,
            List.of(Matrix.of(1, 1, (i, j) -> real), Matrix.of(new long[][] {{0, 1}, {-1, 0}})));
    answers.put("digits", OptionalInt.of(3));
    answers.put("types", List.of(BlockType.REAL, BlockType.COMPLEX));
    answers.put(
        "witness",
        Optional.of(
            new Claim.Witness(
                List.of(basis, Matrix.of(new long[3][0])),
                List.of(0, 0),
                List.of(Matrix.sparse(0, 2).build(), basis))));
    return of(BlockForm.class, answers);
  }

  static BlockForm floating() {
    Matrix basis =
        Matrix.of(
            new double[][] {{0.1, 1e-300, 3}, {1.0 / 3, 0, -2.5e30}, {0, 1, 0}},
            new double[][] {{1, 0.7, 0}, {0, -1, 0}, {0, 0, 0}});
    Map<String, Object> answers =
        form(
            basis,
            List.of(Matrix.of(new double[][] {{0.5}}), Matrix.of(new double[][] {{1, 2}, {3, 4}})));
    answers.putAll(
        Map.of(
            "backend",
            "double",
            "isExact",
            false,
            "tolerance",
            1e-10,
            "finest",
            Finest.NUMERICAL,
            "residual",
            2e-16,
            "condition",
            4.5,
            "form",
            Form.TRIANGULAR,
            "hint",
            Optional.of(new BlockForm.Hint(1e-3, List.of(1, 1, 1))),
            "notes",
            List.of("A \"note\" on ε.")));
    return of(BlockForm.class, answers);
  }

  static BlockForm modular() {
    Matrix basis = Matrix.of(new long[][] {{1, 0, 0}, {6, 1, 0}, {0, 0, 1}});
    Map<String, Object> answers =
        form(basis, List.of(Matrix.of(new long[1][1]), Matrix.of(new long[2][2])));
    answers.putAll(
        Map.of(
            "backend",
            "modular",
            "over",
            "GF(7)",
            "modulus",
            OptionalLong.of(7),
            "input",
            MatrixSet.of(basis).modulo(7)));
    return of(BlockForm.class, answers);
  }

  /** One result of each kind, by the name of its file under saved/. */
  static Map<String, Result> all() {
    Matrix line = Matrix.of(new long[][] {{1}, {0}, {0}});
    Matrix square = modular().basis();
    Subspaces.Family family =
        of(
            Subspaces.Family.class,
            Map.of(
                "dimension",
                1,
                "copies",
                1,
                "base",
                Matrix.of(new long[3][0]),
                "bases",
                List.of(line)));
    InvariantSubspace subspace = of(InvariantSubspace.class, Map.of("dimension", 1, "basis", line));
    return new TreeMap<>(
        Map.of(
            "exact",
            exact(),
            "floating",
            floating(),
            "modular",
            modular(),
            "analysis",
            result(
                Analysis.class,
                Map.of(
                    "triangular", floating(), "unitary", Optional.empty(), "invertible", exact())),
            "subspaces",
            result(
                Subspaces.class,
                Map.of(
                    "isFinite",
                    true,
                    "minimal",
                    List.of(family),
                    "counts",
                    integers(1, 1, 0, 1),
                    "listed",
                    List.of(subspace),
                    "isComplete",
                    false,
                    "covered",
                    List.of(),
                    "family",
                    Optional.empty())),
            "commutant",
            result(
                Commutant.class,
                Map.of("isHermitian", false, "dimension", 1L, "basis", List.of(square))),
            "equivalence",
            result(
                Equivalence.class,
                Map.of("basis", Optional.of(square), "reason", "S was verified")),
            "verdict",
            result(Verdict.class, Map.of("holds", false, "reason", "S is singular"))));
  }

  static Map<String, Object> form(Matrix basis, List<Matrix> blocks) {
    Map<String, Object> answers = new HashMap<>();
    answers.putAll(
        Map.of(
            "input",
            MatrixSet.of(basis),
            "backend",
            "exact",
            "over",
            "complex",
            "isExact",
            true,
            "tolerance",
            0.0,
            "seed",
            0L,
            "seconds",
            0.25,
            "notes",
            List.of()));
    answers.putAll(
        Map.of(
            "form",
            Form.INVERTIBLE,
            "by",
            By.INVERTIBLE,
            "sizes",
            List.of(1, 2),
            "classes",
            List.of(0, 1),
            "types",
            List.of(),
            "finest",
            Finest.PROVEN,
            "residual",
            0.0,
            "condition",
            Double.NaN));
    answers.putAll(
        Map.of(
            "hint",
            Optional.empty(),
            "basis",
            basis,
            "blocks",
            blocks,
            "transformed",
            basis,
            "modulus",
            OptionalLong.empty(),
            "digits",
            OptionalInt.empty(),
            "witness",
            Optional.empty()));
    return answers;
  }

  /** Implements an interface by a table of answers, one for each method name. */
  static <T> T of(Class<T> type, Map<String, Object> answers) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
          } else if (method.getName().equals("claim")) {
            return of(Claim.class, answers);
          }
          Object answer = Objects.requireNonNull(answers.get(method.getName()), method.getName());
          return type == Claim.class && method.getName().equals("blocks")
              ? Collections.nCopies(
                  ((MatrixSet) Objects.requireNonNull(answers.get("input"))).count(), answer)
              : answer;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static <T> T result(Class<T> type, Map<String, Object> own) {
    Map<String, Object> answers = form(modular().basis(), List.of());
    answers.putAll(own);
    return of(type, answers);
  }

  private static List<BigInteger> integers(long... values) {
    return Arrays.stream(values).mapToObj(BigInteger::valueOf).toList();
  }
}
