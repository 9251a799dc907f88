package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertReads;
import static org.blockform.formats.Fixtures.assertRefused;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
  private static final String MATRIX = "[[1.5,-2],[3,4]]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2\n3,4",
        "1.5\t-2\n3\t4\n\n\n",
        "  1.5  -2\n  3    4",
        "1.5\t\t-2\n3 4",
        "1,5;-2\n3;4",
        "1,5\t-2\n3\t4",
        "\"1,5\",\"-2\"\n\"3\",\"4\"",
        "1.5, -2,\n3, 4,",
        "1.5 -2;\n3 4;",
        "1.5,-2\n\n3,4\n\n",
        "sep=;\n1,5;-2\n3;4",
        "sep=,\n1.5,-2\n3,4",
        ",\"a\nb\",c\n\"a\nb\",1.5,-2\nc,3,4",
        ",X,I\nI,-2,1.5\nX,4,3",
        ",00,01\n00,1.5,-2\n01,3,4",
        "3/2,−2\nsqrt(9),4e0",
        "1.5D+00 -2\n3 4",
        "1.5, -2\n3, 4",
        "# a remark\n1.5 -2 # another\n3 4",
        "Results of run 7\n2024-05-01\n\nx,y\n1.5,-2\n3,4\n\nSource: own work",
        "Matrix 1\n1.5 -2\n3 4",
        "Energy [eV],,\n,,\n,1.5,-2\n,3,4\n,,",
        ",a,b\na,1.5,-2\nb,3,4",
        ",0,1\n0,1.5,-2\n1,3,4",
        "   0  1\n0  1.5 -2\n1  3  4",
        "node,1,2\n1,1.5,-2\n2,3,4",
        "id,x,y\n1,1.5,-2\n2,3,4",
        ",1,2\nfirst row,1.5,-2\nsecond row,3,4",
        "     [,1] [,2]\n[1,]  1.5   -2\n[2,]  3.0    4",
        "h,1.5,-2\ni,3,4",
        "| | a | b |\n|---|---|---|\n| a | 1.5 | -2 |\n| b | 3 | 4 |",
        "A =\n\n   1.0e+03 *\n\n   0.0015  -0.0020\n   0.0030   0.0040",
        "1.5,-2,first\n3,4,second",
        ",b,a\na,-2,1.5\nb,4,3",
        "b,a,node\n-2,1.5,a\n4,3,b",
        "1.5 -2 #first\n3 4",
        "Node #1,1.5,-2\nNode #2,3,4",
        "A = 1/2 *\n3 -4\n6 8",
        "Energy*\n1.5 -2\n3 4",
        "2×2 Matrix{Float64}:\n 1.5  -2.0\n 3.0   4.0",
        "# name: A \n# type: matrix \n# rows: 2 \n# columns: 2 \n 1.5 -2 \n 3 4 "
      })
  void anOrdinaryTableReadsAsACleanOne(String text) {
    assertReads(MATRIX, text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2\n3,4\n\n5,6\n7,8",
        "X =\n1 2\n3 4\nY =\n5 6\n7 8",
        "1;2\n3;4\n;\n5;6\n7;8",
        "# X\n1 2\n3 4\n# Y\n5 6\n7 8"
      })
  void severalMatrices(String text) {
    assertReads("[[[1,2],[3,4]],[[5,6],[7,8]]]", text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\n\n"})
  void aPrintoutInGroupsOfColumnsIsJoined(String gap) {
    String printout =
        String.join(
            gap, "A =", " Columns 1 through 2", " 1 2\n 4 5\n 7 8", " Column 3:", "-3\n 6\n 9", "");
    String matrix = "[[1,2,-3],[4,5,6],[7,8,9]]";
    assertReads("[" + matrix + "," + matrix + "]", printout + printout);
    assertRefused("do not continue", printout.replace("Column 3", "Column 4"));
  }

  @Test
  void aStrayBlankLineAndGroupedThousandsAreNoObstacle() {
    assertReads("[[1234.5,2,3],[4,5,6],[7,8,9]]", "\"1,234.5\",2,3\n\n4,5,6\n7,8,９");
    assertReads("[[1234.5,2],[3,4]]", "```csv\n1.234,5;2\n3;4\n```");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16LE",
        "UTF-16BE",
        "UTF-32LE",
        "UTF-32BE",
        "windows-1252",
        "Shift_JIS"
      })
  void anyUsualEncodingAndLineEnd(String encoding) {
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        byte[] bytes =
            (mark + "Größe 表" + end + "1.5,-2" + end + "3,4").getBytes(Charset.forName(encoding));
        Fixtures.assertSameNumbers(MatrixFiles.parse(MATRIX), Fixtures.read(bytes, "table.csv"));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2 | one number and not two",
        "1,5 2,5~3,5 4,5 | one number or two",
        "1,,3~4,5,6~7,8,9 | line 1, column 2: the cell is empty",
        "1,2,3~4,5,~7,8,9 | line 2, column 3: the cell is empty",
        ",2,3~4,5,6~7,8,9 | line 1, column 1: the cell is empty",
        ",2,3~2,5,6~3,6,9 | the cell is empty",
        "1,2,3~4,x,6~7,8,9 | line 2, column 2: 'x' is not a number",
        "1,2,3~4,5,x~7,8,9 | 'x' is not a number",
        "1,NaN~3,4 | not a finite number",
        "#N/A,2~3,4 | not a finite number",
        "1,2-Jan~3,4 | date",
        "1,01/02/2024~3,4 | date",
        "1.234;2~3,5;4 | decimal or a thousand",
        "\"1,234\",2~3,4 | decimal or a thousand",
        "1 2~3 4~5 6 | 3x2, not square",
        "1 2 3~2 5 6 | 2x3, not square",
        "1 2 3~4 5~6 7 8 | ragged",
        "1 2 3 4~5 6 7 8~~1 2 3 4~5 6 7 8 | not square",
        "1 ... 3~4 5 6 | cut with",
        "1,(2)~3,4 | negative",
        "1,50%~3,4 | 50%",
        "a,1,2,3~b,3,4,7~Total,4,6,10 | totals",
        "(1,1) 5~(2,2) 3 | printout of a sparse matrix",
        "0x10 1~1 1 | taken for a title",
        "a,about 1,2,3~b,4,5,6~c,7,8,9 | 'about 1' is not a number",
        "A = c *~1 2~3 4 | cannot be computed",
        "r,a,b,All~a,1,1,2~b,0,2,2~All,1,3,4 | totals",
        "1 2 a~3 4 b~c d 5 | is not a number",
        "c d 5~1 2 a~3 4 b | is not a number",
        "1 2~3 4~/ 2 | may change a matrix",
        "A =~1 2~3 4~B = A' | cannot be computed",
        "only words | found no matrix"
      })
  void anAmbiguousTableIsRefusedWithItsCause(String text, String cause) {
    assertRefused(cause, text.replace('~', '\n'));
  }
}
