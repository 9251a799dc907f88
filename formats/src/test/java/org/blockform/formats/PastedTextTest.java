package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertReads;
import static org.blockform.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PastedTextTest {
  static List<String> spellings() {
    return List.of(
        "[1 -2; 3 4]",
        "A = [1, -2; 3, 4];  % a [remark]",
        "[1 -2\n 3 4]",
        "[1 ...\n -2; 3 4;]",
        "[1 0 - 2; 3 2*2]",
        ">> A = [1 3; -2 4]'",
        "[[1,-2],[3,4]]",
        "[[ 1 -2]\n [ 3\n 4]]",
        "array([[ 1., -2.],\n       [ 3.,  4.]])",
        "import numpy as np\nA = np.array([[1, -2], [3, 4]], dtype=np.int64)  # it's A\nmats = [A]",
        "np.array([[1, 3], [-2, 4]]).T",
        "((1, -2), (3, 4))",
        "np.array([(1, -2), (3, 4)])",
        "{{1,-2},{3,4}}",
        "(* a {remark} *)\nIn[1]:= a = {{1, -2}, {3, 4}} // MatrixForm",
        "MatrixForm[{{1,-2},{3,4}}]",
        "with(LinearAlgebra):\nA := Matrix(2, 2, [[1,-2],[3,4]]):",
        "Matrix([\n[1, -2],\n[3,  4]])",
        "gap> m := [ [ 1, -2 ], \n  [ 3, 4 ] ];;",
        "matrix(QQ, [[1,-2],[3,4]])",
        "Matrix(2, 2, [1, -2, 3, 4])",
        "A(:,:,1) = [1 -2; 3 4];",
        "// Hamiltonian\n{{1,-2},{3,4}} // N // MatrixForm",
        "{{1,-2},{3,4}} // The first one",
        "A = [[1,-2],[3,4]].\nprint(A)",
        "[ 1 -2]\n[ 3  4]",
        "[1 −2; 3\u00A04]",
        "[2 -4; 6 8]/2",
        "1/2*[2 -4; 6 8]",
        "-[-1 2; -3 -4]",
        "a = 2\nA = [1 -a; 3 a^2]",
        "The first matrix\n[1 -2; 3 4]",
        "[[\"1\", \"-2\"], [\"3\", \"4\"]]",
        "{\"A\": [[1, -2], [3, 4]], \"title\": \"x\"}",
        "A:\n[[1,-2],[3,4]]",
        "\\begin{pmatrix} 1 & -2 \\\\ 3 & 4 \\end{pmatrix}",
        "A = \\\\ & \\frac12 \\begin{pmatrix} 2 & -4 \\\\ 6 & 8 \\end{pmatrix} \\in M_2",
        "Let $A = \\frac12 \\begin{bmatrix}2&-4\\\\[2pt]6&8\\\\\\end{bmatrix}$.",
        "\\left( \\begin {array}{c|c} 1&-2\\\\ \\noalign{\\medskip}\\hline 3&4 % remark\n\\end {array} \\right) ,",
        "\\[ \\left[{\\begin{array}{*{20}c} {1} & {-2} \\\\ 3 & \\sqrt{16} \\end{array}}\\right] \\]");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void oneMatrixInManyLanguages(String text) {
    assertReads("[[1,-2],[3,4]]", text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A = [1 2; 3 4]\nB = [5 6; 7 8]",
        "A=[1 2;3 4], B=[5 6;7 8]",
        "A=[1 2;3 4] B=[5 6;7 8]",
        "{[1 2; 3 4], [5 6\n7 8]}",
        "[[[1,2],[3,4]],[[5,6],[7,8]]]",
        "{{{1,2},{3,4}},{{5,6},{7,8}}}",
        "[array([[1,2],[3,4]]), array([[5,6],[7,8]])]",
        "Group([[1,2],[3,4]], [[5,6],[7,8]]);",
        "A{1} = [1 2; 3 4];\nA{2} = [5 6; 7 8];",
        "[[1,2],[3,4]]\n[[5,6],[7,8]]",
        "{\"matrices\": {\"X\": [[1,2],[3,4]], \"Y\": [[5,6],[7,8]]}}",
        "\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}\n\\begin{pmatrix}5&6\\\\7&8\\end{pmatrix}",
        "A_1=\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix} \\quad A_2=\\begin{pmatrix}5&6\\\\7&8\\end{pmatrix}"
      })
  void severalMatrices(String text) {
    assertReads("[[[1,2],[3,4]],[[5,6],[7,8]]]", text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1+2i",
        "1+2j",
        "1+2*I",
        "1+2 I",
        "1 + 2 I",
        "(1+2j)",
        "1 + 2im",
        "complex(1, 2)",
        "1+Sqrt[-4]",
        "1+√4*i",
        "1.`+0.2*^1*I",
        "2**0+np.sqrt(4)*1j",
        "Rational(2,2)+2*E(4)"
      })
  void complexEntries(String entry) {
    String expected = "[[\"1+2*i\",0],[0,\"i\"]]";
    assertReads(expected, "{{" + entry + ", 0}, {0, I}}");
    assertReads(expected, "[[" + entry + ", 0], [0, 1j]]");
    assertReads(expected, "[" + entry + ", 0; 0, i]");
    assertReads(expected, "[" + entry + " 0; 0 i]");
  }

  @Test
  void whatEveryLanguageComputesAlikeIsComputed() {
    assertReads("[[2,2],[3,5]]", "[1 2; 3 4] + [1 0; 0 1]");
    assertReads("[[7,10],[15,22]]", "[1 2; 3 4]^2");
    assertReads("[[1,3],[\"-i\",4]]", "[1 i; 3 4]'");
    assertReads(
        "[[[1,2],[3,4]],[[7,10],[15,22]],[[1,0],[0,1]]]", "A = [1 2; 3 4]; B = A*A, C = eye(2)");
  }

  @Test
  void numpyPadsComplexNumbers() {
    assertReads(
        "[[\"1-2*i\",\"0.5+0.25*i\"],[0,1]]", "[[1. -2.j   0.5+0.25j]\n [0. +0.j   1. +0.j  ]]");
  }

  @Test
  void digitsSymbolsAndNamesAreKept() {
    assertEquals(
        "Jz = [[0.12345678901234567890123, t+1], [1/3, 2*sqrt(2)]]",
        MatrixFiles.parse("Jz = {{0.12345678901234567890123, t + 1}, {1/3, 2 Sqrt[2]}}")
            .toString());
    assertEquals(
        List.of("B2"),
        MatrixFiles.parse("\\[\\mathbf{B}_{2} &= \\begin{pmatrix}1\\end{pmatrix}\\]").names());
  }

  @Test
  void gapNamesItsPrimeField() {
    String text = "[[Z(7)^0, 0*Z(7)], [Z(7), Z(7)^2]]";
    assertReads("[[1,0],[3,9]]", text);
    assertEquals(OptionalLong.of(7), MatrixFiles.parse(text).modulus());
    assertEquals(OptionalLong.of(5), MatrixFiles.parse("[[1,0],[1,1]]*One(GF(5));").modulus());
  }

  @Test
  void aBlankInALatexMatrixIsZero() {
    assertReads("[[0,2],[3,4]]", "\\begin{array}{cc}&2\\\\3&4\\end{array}");
    assertReads("[[1,0],[0,4]]", "\\begin{pmatrix}1&\\\\&4\\end{pmatrix}");
  }

  @Test
  void aConjugateIsNotNamedAfterItsBasis() {
    assertEquals(
        List.of("A1"), MatrixFiles.parse("S^{-1} B S = \\begin{pmatrix}1\\end{pmatrix}").names());
  }

  @Test
  void latexFractionsRootsAndDirectSums() {
    assertReads(
        "[[\"-1/(2*sqrt(2))\",\"i/2\"],[\"i*sqrt(3)\",0.002]]",
        "\\begin{pmatrix}- \\frac{1}{2\\sqrt{2}}&\\tfrac12\\mathrm{i}\\\\ i\\sqrt3&2\\times10^{-3}\\end{pmatrix}");
    assertReads("[[5,0],[0,6]]", "A = (5) \\oplus \\\\ & \\begin{pmatrix}6\\end{pmatrix}");
    assertReads(
        "[[5,0,0,0,0],[0,1,2,0,0],[0,3,4,0,0],[0,0,0,6,0],[0,0,0,0,7]]",
        "A = (5)\\oplus\\left(\\begin{array}{cc}1&2\\\\3&4\\end{array}\\right) \\oplus\n\\begin{pmatrix}6\\end{pmatrix}\\oplus \\left(7\\right),");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "[[1 2 ... 4]] | cut with '...'",
        "[[1, 2], ..., [3, 4]] | cut with '...'",
        "[1 2; 3] | matrix A1: ragged rows",
        "[[[1]], [[1, 2], [3]]] | matrix A2: ragged rows",
        "[1 2 3; 4 5 6] | matrix A1: it is 2x3, not square",
        "[] | empty",
        "[[1,,2]] | is empty",
        "B = [1 NaN; 3 4] | matrix B: row 1, column 2: NaN",
        "[1 2; -Inf 4] | infinity",
        "[1 2; 3 4 | expected ']'",
        "[1 2; 3 4]*2+1 | cannot be computed",
        "1+2*[1 2; 3 4] | cannot be computed",
        "A = [1 2; 3 4]; A(1,2) = 0 | cannot be computed",
        "A = [1 2; 3 4]; A(3) = 0 | cannot be computed",
        "A = inv([1 2; 3 4]) | cannot be computed",
        "{{1,2},{3,4}} // MatrixExp | cannot be computed",
        "{{1,2},{3,4}} // N // Abs; | cannot be computed",
        "~{{1,2},{3,4}}\n.{{1,2},{3,4}}~ | line 2: expected",
        "A = np.array([[1,2],[3,4]]); np.fill_diagonal(A, 0) | cannot be computed",
        "np.array([[1,2],[3,4]], dtype=bool) | boolean type",
        "Matrix(2, 2, [1, 2, 3]) | stated shape",
        "[[1,2],[3,NaN]] | row 2, column 2: NaN",
        "[[[[1,0],[2,0]],[[3,0],[4,1]]]] | [re, im]",
        "{\"real\": [[1]], \"imag\": [[2]]} | one matrix or two",
        "[[1 2; 3 4]; [5 6; 7 8]] | 4x2, not square",
        "Matrix([[1,2],[3,4]], shape=symmetric) | with 'shape'",
        "[1/2i] | ambiguous",
        "[0x10] | not one number",
        "[erf(2)] | function 'erf'",
        "[[1 2, 3], [4, 5]] | not one number",
        "{\"matrices\": [[[1, NaN], [1, 1]]]} | matrix A1: row 1, column 2: NaN",
        "{\"matrices\": []} | the set is empty",
        "{\"matrices\": [[[1, null]]]} | expected a number",
        "{\"matrices\": [[[1]] | not valid JSON",
        "\\begin{pmatrix}1&\\\\3&4\\end{pmatrix} | triangular or symmetric",
        "\\begin{tabular}{cc}&2\\\\3&4\\end{tabular} | row 1, column 1: the cell is empty",
        "\\begin{pmatrix}1&2\\\\&\\end{pmatrix} | row 2, column 1: the cell is empty",
        "\\begin{pmatrix}1{,}000\\end{pmatrix} | decimal or a thousand",
        "\\begin{pmatrix}B_{1,1}\\end{pmatrix} | 'B_{1,1}' is not a number",
        "A = \\begin{pmatrix}1\\end{pmatrix} B | cannot be computed",
        "A &= \\begin{pmatrix}1\\end{pmatrix} \\\\ &\\quad - \\begin{pmatrix}2\\end{pmatrix} | cannot be computed",
        "A = \\begin{pmatrix}1\\end{pmatrix} \\quad \\pmod 3 | cannot be computed",
        "A = \\begin{pmatrix}1\\end{pmatrix} \\quad (\\text{mod } 3) | cannot be computed",
        "A = \\frac12 \\quad \\begin{pmatrix}1\\end{pmatrix} | cannot be computed",
        "A = \\text{exp}\\begin{pmatrix}1\\end{pmatrix} | cannot be computed",
        "\\begin{pmatrix}1&\\cdots\\end{pmatrix} | cut with",
        "\\begin{pmatrix}1\\end{pmatrix}^{-1} | cannot be computed",
        "\\begin{pmatrix}1\\end{pmatrix}\\begin{pmatrix}2\\end{pmatrix} | a product",
        "A = B\\begin{pmatrix}1\\end{pmatrix} | cannot be computed",
      })
  void whatCouldBeMisreadIsRefused(String text, String cause) {
    assertRefused(cause, text);
  }
}
