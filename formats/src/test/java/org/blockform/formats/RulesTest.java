package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertReads;
import static org.blockform.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.blockform.core.MatrixSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for prose, dropped statements and chosen matrices. ¶ stands for a line end. */
class RulesTest {
  private static final String MATLAB = "A = [1 2; 3 4];¶";
  private static final String NUMPY = "A = np.array([[1, 2], [3, 4]])¶";
  private static final String GAP = "A := [[1,2],[3,4]];;¶";
  private static final String R = "A <- matrix(c(1, 3, 2, 4), 2)¶";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "The matrices are over GF(5). | 5",
        "Generators of SL(2,5) over GF(5) | 5",
        "All entries are taken modulo 5 | 5",
        "Let A, B in GL(2,5) | 5",
        "Over F_5: | 5",
        "(mod 5) | 5",
        "Indices taken modulo 3 | 0",
        "Shift matrix modulo 4 | 0",
        "Generators of Q8 in SL(2,3) | 0",
        "Adjacency matrix of the Paley graph over GF(5) | 0",
        "Over GF(2) this splits further | 0",
        "% matrices over GF(5) | 0"
      })
  void proseSetsAFieldOnlyBySayingSo(String words, long field) {
    for (String matrix : List.of("A = [1 2; 3 4]", "1 2\n3 4")) {
      MatrixSet set = MatrixFiles.parse(words + "\n" + matrix);
      assertEquals(field, set.modulus().orElse(0));
      assertEquals(field == 0, set.notes().stream().anyMatch(note -> note.contains("--modulus")));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        MATLAB + "A'¶for k = 1:2, disp(A^k), end¶function y = f(x)¶y = x;¶end",
        MATLAB + "det(A) = -2¶det(A) = -2",
        "if true¶% code¶" + MATLAB + "end",
        "g = (1,2)¶1 2¶3 4",
        "def f(x):¶    return x + 1¶" + NUMPY,
        ">> A = [1 2; 3 4];¶>> jordan(A)¶ans =¶ 5 0¶ 0 6¶>> [V, D] = eig(A)¶V =¶ 1 0¶ 0 1¶D =¶ 2 0¶ 0 3",
        ">>> from sympy import *¶>>> A = Matrix([[1, 2], [3, 4]])¶>>> A*A¶Matrix([[7, 10], [15, 22]])",
        ">> load data¶>> A¶A =¶ 1 2¶ 3 4"
      })
  void whatIsDroppedIsPassedOver(String text) {
    assertReads("[[1,2],[3,4]]", lines(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        MATLAB + "A(A > 2) = 0;",
        MATLAB + "A++;",
        MATLAB + "for k = 1:2¶ A(k, k) = 0;¶end",
        MATLAB + "if x, A = A'; end",
        MATLAB + "eval('A(1) = 2');",
        MATLAB + "[A, R] = qr(A);",
        MATLAB + "mul!(A, A, 2)",
        NUMPY + "A %= 3",
        NUMPY + "A[0].sort()",
        NUMPY + "scale(A, 2)",
        NUMPY + "np.add(A, 1, out=A)",
        NUMPY + "for i in range(2): A[i, i] = 0",
        NUMPY + "B = A.T¶B[0, 1] = 7",
        NUMPY + "for M in [A]:¶    M[0, 1] = 7",
        GAP + "MultVector(A[1], 2);",
        GAP + "for i in [1, 2] do¶A[i][i] := 0;¶od;",
        R + "diag(A) <- 0",
        R + "if (x)¶A <- t(A)",
        "A = {{1, 2}, {3, 4}};¶Do[A[[i, i]] = 0, {i, 2}]",
        "A := Matrix([[1,2],[3,4]]):¶RowOperation(A, [1,2], inplace=true);",
        "A := Matrix(GF(5), 2, 2, [1,2,3,4]);¶SwapRows(~A, 1, 2);",
        "x = 1;¶for k = 1:2¶x = x + 1;¶end¶A = [x 0; 0 1];",
        MATLAB + "[V, D] = eig(A); A = V*A;"
      })
  void whatMayChangeAMatrixRefusesIt(String text) {
    assertRefused("--matrices", lines(text));
    assertRefused("line ", () -> chosen(text, "A"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        NUMPY
            + "C = A @ A¶C[0, 1] = 7¶B = foo(A)¶v = [1, 2, 3]¶def f(t):¶    A = [[t]]¶    return A",
        "A = [9 9; 9 9];¶x = linspace(0, 1);¶for k = 1:3¶ y(k) = x(k);¶end¶C = eye(3);¶" + MATLAB,
        "b := [[1]]*Z(5);;¶f := function(x) local y; y := x; return y; end;¶" + GAP,
        "B =¶1 2¶¶A =¶1 2¶3 4",
        "{\"B\": [[1]], \"A\": [[1, 2], [3, 4]]}"
      })
  void onlyWhatTheWantedMatricesDependOnMustBeUnderstood(String text) {
    MatrixSet set = chosen(text, "A");
    assertEquals("A = [[1, 2], [3, 4]]", set.toString());
    assertTrue(set.modulus().isEmpty());
  }

  @Test
  void namesChooseMatricesInTheirOrder() {
    assertEquals(List.of("B", "A"), chosen(MATLAB + "C = eye(3); B = A';", "B", "A").names());
    assertEquals(List.of("A2"), chosen("[1]¶[2 0; 0 2]", "A2").names());
    assertEquals(List.of("g_1", "g_2"), chosen("g := [[[1]], [[2]]]; G := F(g);", "g").names());
    assertEquals(5, chosen("a := [[1]]*Z(5); b := [[1]]*Z(3); c := a*a;", "c").modulus().orElse(0));
    assertRefused("there is no matrix 'Q'", () -> chosen(MATLAB, "A", "Q"));
  }

  @Test
  void listsThatCannotBePermutationsAreMatrices() {
    assertReads("[[[1,2],[3,4]],[[2,1],[1,3]]]", "a = [(1,2),(3,4)]\nb = [(2,1),(1,3)]");
    assertReads("[[[1,2],[3,4]],[[2,1],[1,3]]]", "gens = [[(1,2),(3,4)], [(2,1),(1,3)]]");
    assertReads("[[0,1],[2,3]]", "[(0,1),(2,3)]");
    assertReads("[[1,2,3],[2,1,3],[3,2,1]]", "gens := [[1,2,3],[2,1,3],[3,2,1]];;");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Permutation((0, 2, 1, 3))",
        "Permutation(1, 2, size=4)",
        "(3)(1 2)",
        "Permutation group G acting on a set of cardinality 4¶ (2, 3)",
        "G := PermutationGroup([[2, 3], [4]]);",
        "Matrix(4,4,{(1, 1) = 1, (2, 3) = 1, (3, 2) = 1, (4, 4) = 1},datatype = anything)",
        "Pcgs([ f1 ]) -> [ [ [1,0,0,0], [0,0,1,0], [0,1,0,0], [0,0,0,1] ] ]"
      })
  void eachProgramKeepsItsConventions(String text) {
    assertReads("[[1,0,0,0],[0,0,1,0],[0,1,0,0],[0,0,0,1]]", lines(text));
  }

  @Test
  void whatMayBeReadInTwoWaysIsRefusedOrNoted() {
    assertRefused("one point or two", "(123)(45)");
    assertRefused("cycle among words", "a = (1,2)\nand b = (2,3)");
    assertRefused("labels repeat", ",a,b,a\na,1,2,3\na,4,5,6\nb,7,8,9");
    assertRefused("cannot be computed", "[a(1+b) 0; 0 1]");
    assertNoted("i is the imaginary unit", "A := Matrix([[g, h], [i, k]]);");
    assertNoted("--rows", GAP);
    assertNoted("zeta_3 is E(3)", "MatrixGroup(2, K)¶Generators:¶[0 zeta_3]¶[1 0]");
  }

  @Test
  void capitalIIsTheUnitBesideNumbers() {
    assertReads("[[1,\"i\"],[\"-i\",\"i\"]]", "\\pmatrix{1 & I \\cr -I & E(4)}");
    assertRefused("a block", "\\pmatrix{1 & 0 \\cr 0 & I}");
  }

  @Test
  void longTextsAreReadLikeShortOnes() {
    assertReads("[[1,2],[3,4]]", "% a line of the licence\n".repeat(5000) + "A=[1 2;3 4]");
    String vector = "A <- matrix(c(" + "0,".repeat(220 * 220 - 1) + "1), nrow=220)";
    assertEquals(220, MatrixFiles.parse(vector).dimension());
    String padding = ("%" + " ".repeat(99) + "\n").repeat(11_000);
    String head = "%%MatrixMarket matrix coordinate real general\n" + padding + "2 2 2\n";
    assertEquals(
        "[[0.10000000000000001, 0], [0, 0.1]]",
        MatrixFiles.parse(head + "1 1 0.10000000000000001\n2 2 0.1").matrices().get(0).toString());
    assertEquals(
        "0.3", MatrixFiles.parse(head + "1 1 0.1\n1 1 0.2").matrices().get(0).get(0, 0).toString());
  }

  private static void assertNoted(String part, String text) {
    List<String> notes = MatrixFiles.parse(lines(text)).notes();
    assertTrue(notes.stream().anyMatch(note -> note.contains(part)), notes::toString);
  }

  private MatrixSet chosen(String text, String... names) {
    try {
      Path file = Files.writeString(folder.resolve("set.txt"), lines(text));
      return MatrixFiles.read(List.of(file), List.of(names));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static String lines(String text) {
    return text.replace('¶', '\n');
  }
}
