package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertReads;
import static org.blockform.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.blockform.core.MatrixSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts and transcripts, which are evaluated in order. A tilde stands for a line end. */
class ScriptsTest {
  /** Each gives [1 2; 3 4], and nothing else. */
  static List<String> scripts() {
    return List.of(
        ">> A = [1 2; 3 4]~~A =~~ 1 2~ 3 4~~>> size(A)~ans =~ 2 2~>> n = 3~n =~ 3~>> ",
        ">> A = magic(2);~>> A~A =~ 1 2~ 3 4",
        ">> A = [3 6; 9 12]/3~A =~ 1.0000 2.0000~ 3.0000 4.0000",
        "clear; clc; close all~format long~A = [1, 2; ...  % c~ 3, 4];~disp(A)",
        "%{ ~A = [9 9; 9 9];~%}~B = [1 2; 3 4];",
        "function A = f()~A = [1 2;3 4];~end",
        "A = [2 4; 6 8]; A = A/2;",
        "A = [0 2; 3 3] + eye(2)",
        "A = [[1; 3], [2; 4]];",
        "r = [1 2]; A = [r; 3 4]",
        "X = [1 0]; Y = [1; 3]; A = kron(X, Y) + [0 2; 0 4];",
        "X = [0 1; 1 0]; A = X*[3 4; 1 2]; clear X",
        "i = 3; A = [1 -2*1i*1i; i 4]",
        "A = [1 3i; 2i 4]' .* 1 + [0 2+2i; 3+3i 0]",
        "A = 2×2~10⁻³ ×~ 1000 2000~ 3000 4000",
        "0.5 *~[2 4; 6 8]",
        "0.5 x~2 4~6 8",
        ">>> import numpy as np~>>> A = np.array([[1, 2],~...   [3, 4]])~>>> print(A)~[[1 2]~ [3 4]]~>>> A.shape~(2, 2)",
        "In [1]: A = np.array([[1, 2],~   ...:   [3, 4]])~~In [2]: A~Out[2]: ~array([[1, 2],~ [3, 4]])",
        "\"\"\"Not [[9, 9], [9, 9]].\"\"\"~j = 1/2~J_z = 4~A = np.array([[2*j, -2j*1j], [3, J_z]])~np.save('a', A)",
        "A = np.array([1, 2, 3, 4]).reshape(2, 2)",
        "A = jnp.array([[1, 3], [2, 4]]).T.conj()",
        "local a;~a := [[1,2],[3,4]];~return a;",
        "matrix(ZZ, 2, [1,2,3,4])",
        "for example~A = [1 2; 3 4]; save out.mat A",
        "A = np.matrix('1 2; 3 4')",
        "A = np.array([[0, 1], [1, 0]]) @ np.array([[3, 4], [1, 2]])",
        "tensor([[1., 2.],~ [3., 4.]], device='cuda:0', grad_fn=<MmBackward0>)",
        "A = Qobj([[1, 1], [2, 4]]).dag() + sigmax() - Qobj([[0, 1], [-1, 0]])",
        "[Quantum object: dims=[[2], [2]], type='oper'~Qobj data =~[[1. 2.]~ [3. 4.]]]",
        "sage: A = matrix(QQ, [[1,2],[3,4]]); A~[1 2]~[3 4]",
        "A <- rbind(c(1, 2), c(3, 4))",
        "A = t(matrix(1:4, 2))",
        "julia> A = [1 2; 3 4]~2×2 Matrix{Int64}:~ 1  2~ 3  4",
        "using LinearAlgebra~#= A = [9 9; 9 9]~=#~a = 2~const σ = Float64[1 a; 6//2 2a]",
        "A = hcat([1, 3], [2, 4])",
        "In[1]:= A = {{1, 2}, {3, 4}}~Out[1]= {{1, 2}, {3, 4}}~In[2]:= A // MatrixForm~Out[2]//MatrixForm=~1\t2~3\t4",
        "(* a (* b *) {{9}} *) 1/2 {{2, 6}, {4, 8}} // Transpose",
        "A := <<1,3>|<2,4>>;",
        "A := Matrix(2, 2, [[1,2],[3,4]], datatype = float[8]);",
        "> A := Matrix([[1,2],[3,4]]);~      [1    2]~ A := [      ]~      [3    4]",
        "A := [[2,2],[3,5]]~ - IdentityMat(2);",
        "return [ [ [ 1, 2 ], [ 3, 4 ] ] ];",
        "[~  [1 2]~  [3 4]~]");
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void statementsAreEvaluatedAndAnEchoCountsOnce(String text) {
    assertReads("[[1,2],[3,4]]", lines(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A = matrix(GF(5), [[1,2],[3,4]])",
        "MS = MatrixSpace(GF(5), 2)~A = MS([1,2,3,4])",
        "F := GF(5);~A := Matrix(F, 2, 2, [1,2, // row 1~ 3,4]);",
        "G := MatrixGroup< 2, GF(5) | [1,2,3,4] >;",
        "A := GL(2, 5) ! [1,2,3,4];",
        "MatrixGroup(2, GF(5))~Generators:~ [1 2]~ [3 4]",
        "Matrix group over Finite Field of size 5 with 1 generators (~[1 2]~[3 4]~)",
        "gap> m := [[1,2],~> [3,4]]*Z(5)^0;~[ [ Z(5)^0, Z(5) ], [ Z(5)^3, Z(5)^2 ] ]~gap> Display(m);~ 1 2~ 3 4",
        "A := [[1,2],[3,4]]~  * Z(5)^0;;",
        "Generator over GF(5)~1 2~3 4",
        "\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix} \\in GL_2(\\mathbb{F}_5)"
      })
  void aFieldSetsTheModulus(String text) {
    assertReads("[[1,2],[3,4]]", lines(text));
    assertEquals(5, MatrixFiles.parse(lines(text)).modulus().orElse(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Group( [ (1,2,3), (1,2) ] )",
        "a := (1,2,3);; b := (1,2);; G := Group(a, b);",
        "gap> G := SymmetricGroup(3);~Sym( [ 1 .. 3 ] )~gap> GeneratorsOfGroup(G);~[ (1,2,3), (1,2) ]",
        "(1 2 3)~(1 2)(3)",
        "G := sub< Sym(3) | (1,2,3), (1,2) >;",
        "Permutation group G acting on a set of cardinality 3~Order = 6 = 2 * 3~ (1, 2, 3)~ (1, 2)",
        "G = PermutationGroup([[(1,2,3)], '(1,2)'])",
        "PermutationGroup[{Cycles[{{1, 2, 3}}], Cycles[{{1, 2}}]}]",
        "MeatAxe.Perms := [~ PermList([2,3,1]),~ PermList([2,1,3])~];",
        "gens = {[2 3 1], [2 1 3]}",
        "g = [2 3 1]; h = [2 1 3];",
        "[[1, 2, 0], [1, 0, 2]]"
      })
  void aPermutationTakesEachUnitVectorToThatOfItsImage(String text) {
    assertReads("[[[0,0,1],[1,0,0],[0,1,0]],[[0,1,0],[1,0,0],[0,0,1]]]", lines(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "F_2,x1~1,2~3,4",
        "x1,x2~1,2~3,4",
        "Young's modulus 200~1 2~3 4",
        "F_2 = \\pmatrix{1&2\\cr 3&4}"
      })
  void aNameIsNoFieldAndNoFactor(String text) {
    assertReads("[[1,2],[3,4]]", lines(text));
    assertTrue(MatrixFiles.parse(lines(text)).modulus().isEmpty());
  }

  @Test
  void listsWithTheNameOfAMatrixOrInALatinSquareAreAMatrix() {
    assertReads("[[1,2,3],[3,2,1],[2,1,3]]", "A = [[1,2,3],[3,2,1],[2,1,3]]");
    assertReads("[[1,2,3],[3,2,1],[2,1,3]]", "M_1 := [[1,2,3],[3,2,1],[2,1,3]];;");
    assertReads("[[1,2,3],[2,3,1],[3,1,2]]", "{{1,2,3},{2,3,1},{3,1,2}}");
    assertReads("[[1,2],[3,4]]", "A = [(1,2),(3,4)]");
    assertRefused("a matrix or permutations", "G = [[1,2,3],[3,2,1],[2,1,3]]");
    assertRefused("a matrix or permutations", "gens = [(1,2),(3,4)]");
  }

  @Test
  void listsThatMayBeEitherAreReadOnceTheyAreNamed() {
    for (String lists : List.of("[[2,3,1],[2,1,3],[1,3,2]]", "[(1,2,3),(1,2,4),(2,3,4)]")) {
      assertRefused("a matrix or permutations", lists);
      assertEquals(1, MatrixFiles.parse("Matrix(" + lists + ")").count());
      assertEquals(3, MatrixFiles.parse("PermutationGroup(" + lists + ")").count());
    }
    assertEquals(4, MatrixFiles.parse("PermutationGroup<4 | (1,2)>").dimension());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[cos(2*pi/3)] | -1/2",
        "t = pi/3; A = [sin(t)] | sqrt(3)/2",
        "[cosd(45)] | sqrt(2)/2",
        "[[np.exp(-2j*np.pi/3)]] | E(3)^2",
        "{{E^((2*I)/5*Pi)}} | E(5)",
        "{{Cos[2 Pi/5]}} | (E(5)+E(5)^4)/2",
        "\\pmatrix{e^{i\\pi} + \\sin\\frac{\\pi}{6}} | -1/2",
        "{\"matrices\": [[[\"exp(i*pi/2)\"]]]} | i"
      })
  void rationalAnglesAreExact(String text, String entry) {
    assertEquals(entry, MatrixFiles.parse(text).matrices().get(0).get(0, 0).toString());
  }

  @Test
  void otherAnglesAreKeptAndCountAsRounded() {
    assertReads("[[0.5403023058681398, 3.141592653589793],[0,1]]", "[cos(1) pi; 0 1]");
    MatrixSet set = MatrixFiles.parse("[cos(1)]");
    assertTrue(set.matrices().get(0).hasDecimals());
    assertTrue(set.matrices().get(0).get(0, 0).hasTranscendentals());
    assertFalse(MatrixFiles.parse("[cos(pi/7)]").matrices().get(0).hasDecimals());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "H = [J 2*h; 2*h -J]",
        "H = Matrix([[J, 2*h], [2*h, -J]])",
        "syms J h real~H = J*[1 0; 0 -1] + h*[0 2; 2 0]",
        "J, h = symbols('J h')~H = J*Matrix([[1, 0], [0, -1]]) + 2*h*Matrix([[0, 1], [1, 0]])",
        "H = J PauliMatrix[3] + 2 h {{0, 1}, {1, 0}}",
        "H = \\begin{pmatrix} J & 2h \\\\ 2 h & -J \\end{pmatrix}"
      })
  void otherNamesAreParameters(String text) {
    MatrixSet set = MatrixFiles.parse(lines(text));
    assertEquals("H = [[J, 2*h], [2*h, -J]]", set.toString());
    assertEquals(List.of("J", "h"), set.parameters());
  }

  @Test
  void theNotesSayWhatWasRead() {
    MatrixSet set = MatrixFiles.parse(lines("Run 7~% B = [1]~no digits~[[1]]*Z(3)~X = [[2]]"));
    assertEquals(
        List.of(
            "text: A1, X; over GF(3)",
            "passed over line 1: 'Run 7'",
            "passed over line 2: '% B = [1]'"),
        set.notes());
    MatrixSet one = MatrixFiles.parse("[1]");
    assertEquals(
        List.of("text: A1; no finite field", "text: A2; no finite field"),
        MatrixFiles.join(List.of(one, one)).notes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '?',
      value = {
        "if flag~A = [1 2; 3 4];~else~A = [0 1; 1 0];~end | line 1",
        "A = [1 2; 3 4];~A = [0 1; 1 0]; | line 2: matrix A: it is given twice",
        "A = [1 2; 3 4];~clear all~B = [1] | clears the matrices",
        "A = [1 2; 3 4]; v = [5 6]; | 1x2, not square",
        "A = eye(3); v = [1 2 3]; | a vector or a permutation",
        "I = [1 0; 0 1];~H = [I I; I -I]; | sizes must be equal",
        "H = 1/sqrt(2)~[1 1; 1 -1] | may be a factor",
        "H = 1/sqrt(2)~1 1~1 -1 | may be a factor",
        "[1 1; 1 -1]~times 2 | may change a matrix",
        "A = [1 2; 3 4]~- [1 0; 0 1] | a sum over two lines",
        "2. [[0,1],[1,0]] | line 1",
        "A = J*[1 2; 3 4] | beside a matrix",
        "A = [1 2; 3 4]; B = C | 'C' cannot be computed",
        "A = [a b c; d e f; g h i] | a parameter or the imaginary unit",
        "A = {{a, 1}, {1, a}}; a = 2; | defined elsewhere",
        ">> A = rand(2);~>> B = [1 2; 3 4]; | line 1",
        ">>> A = np.array([[2, 1], [3, 4]])~>>> A.sort()~>>> A~array([[1, 2], [3, 4]]) | line 2",
        "A = np.array([[1, 2], [3, 4]]) % 3 | '% 3' cannot",
        "A = np.array([[2, 4], [6, 8]]) // 2 | rounds down",
        "A = np.array([[1, 2], [3, 4]]); B = A*A | '*' between these",
        "A = np.array([[1, 2], [3, 4]])**2 | this power",
        "A = np.array([[2^3]]) | no power in Python",
        "A = np.array([[1.5]]).astype(int) | integer type",
        "A = [[1, 3] [2, 4]] | rows or columns",
        "{{1,2},{3,4}}~% // Transpose | line 2",
        "A := [[1,2],[3,4]];;~TriangulizeMat(A);; | 'TriangulizeMat'",
        "F := GF(5);; A := [[1,2],[3,4]];; | no matrix is over GF(5)",
        "[ [ Z(2^17) ] ] | prime power up to 65536",
        "A := Matrix(Integers(8), 1, 1, [3]); | modulo 8 are not a prime field",
        "[ [ Z(4), Z(9) ], [ 0, 1 ] ] | use one field",
        "(1,2)(2,3) | disjoint cycles",
        "⎡√2  ⎤~⎢── 1⎥~⎢2   ⎥~⎢    ⎥~⎣0  1⎦ | take several lines",
        "\\begin{pmatrix} 0 & I \\\\ -I & 0 \\end{pmatrix} | a block",
        "\\pmatrix{\\omega}, where \\omega = e^{2\\pi i/3} | defined elsewhere",
        "A = [1 2; 3 4]~A = A^60~A = A^60~A = A^60 | limit"
      })
  void whatIsNotUnderstoodIsRefused(String text, String cause) {
    assertRefused(cause, lines(text));
  }

  private static String lines(String text) {
    return text.replace('~', '\n');
  }

  @Test
  void aLineMayEndAfterTheFirstCycle() {
    assertEquals(
        MatrixFiles.parse("G := Group([ (1,2), (1,3,5)(2,4) ]);"),
        MatrixFiles.parse("G := Group([ (1,2), ( 1, 3, 5)\n    ( 2, 4) ]);"));
  }
}
