package org.blockform.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.blockform.formats.Fixtures.assertRefused;
import static org.blockform.formats.Fixtures.assertSameNumbers;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.formats.Network.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Edge lists. A tilde stands for a line end. */
class EdgeListTest {
  /** The first node acts on the second with 2.5, and the second on the third with 1. */
  static List<String> dialects() {
    return List.of(
        "1 2 2.5~2 3",
        "2 3 1~1 2 5/2",
        "# FromNodeId\tToNodeId~1\t2\t2.5~2\t\t3\t1 # note~~",
        "1 2\t2.5~2 3\t1",
        "1 2 {'weight': 2.5, 'color': 'dark red'}~2 3 {}",
        "1,2,{'a': (1, 2), 'weight': np.float64(2.5)}~2,3,{'old_weight': 4}",
        "(0, 0) (0, 1) {'weight': 2.5}~(0, 1) (1, 1) {}",
        "% asym posweighted~% 2 3 3~1 2 2.5 17~2 3 1 18",
        "% asym multiweighted~1 2 2~2 3 1~1 2 0.5",
        "1,2,2.5,1289241911.7~2,3,1,1289241941",
        "Source,Target,Type,Id,Label,timeset,Weight~1,2,Directed,0,,,2.5~2,3,Directed,1,\"a, b\",,1.0",
        "Source\tTarget\tType\tId\tLabel\ttimeset\tWeight~1\t2\tDirected\t0\t\t\t2.5~2\t3\tDirected\t1\t\t\t1",
        "Source\tTarget\tLabel\tWeight~1\t2\t\t2.5~2\t3\t\t1",
        ",target,source,weight~0,2,1,2.5~1,3,2,1",
        ",source,target,value~0,a,b,2.5~1,b,c,1",
        "'a';'b c';2.5~b c;'d'",
        "Source,Target,Weight~north gate,12 40,2.5~12 40,well,1",
        "gene neighbour weight~a b 2.5~b c 1",
        "sep=;~from;to;weight~;;~a;b;2,5~b;c;1",
        "a b 2,5~b c",
        "New York\tLos Angeles\t2.5~Los Angeles\tReno",
        "\"New York\" \"L \"\"A\"\"\" 2.5~\"L \"\"A\"\"\" #tag",
        "1.000000000000000000e+00 2.000000000000000000e+00 2.5e+00~2 3 1",
        "1 2 2.5~2 3~1 2 2.50");
  }

  @Test
  void konectCountsTheNodesWithoutLinks() {
    assertEquals(
        List.of("1", "2", "3", "4"), read("% sym unweighted~% 1 4 4~1 3", Kind.UNDIRECTED).nodes());
    assertEquals(5, read("% bip unweighted~% 1 2 3~1 1", Kind.UNDIRECTED).nodes().size());
  }

  @ParameterizedTest
  @CsvSource({
    "<?xml version=\"1.0\"?>~<graphml>, GraphML",
    "graph [~ directed 0~], GML",
    "*Vertices 2~*Edges~1 2, Pajek"
  })
  void theFormatsOfNetworkxAreRefusedByName(String text, String name) {
    assertRefused(name + " is not read; in Python", () -> read(text, Kind.DIRECTED));
    assertRefused(name + " is not read; in Python", text.replace('~', '\n'));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void everyDialectGivesTheSameLinks(String text) {
    assertSameNumbers(
        MatrixSet.of(new double[][] {{0, 0, 0}, {2.5, 0, 0}, {0, 1, 0}}),
        read(text, Kind.DIRECTED).matrices());
    assertSameNumbers(
        MatrixSet.of(new double[][] {{0, 2.5, 0}, {2.5, 0, 1}, {0, 1, 0}}),
        read(text, Kind.UNDIRECTED).matrices());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10 9~9 -2 | -2/9/10",
        "b a~a 10 | b/a/10",
        "node_1,node_2~7,8 | 7/8",
        "left right~7 8 | 7/8",
        "source target~a b | a/b",
        "source target~source a | source/target/a",
        "a b~c d | a/b/c/d",
        "u v | u/v",
        "1,2.0~2,3.0~3,1.5 | 1/2/3/1.5",
        "é a~e\u0301 b | é/a/b",
        "% bip unweighted~1 1~1 2 | left 1/right 1/right 2"
      })
  void nodesAreToldFromHeadingsAndOrdered(String text, String nodes) {
    assertEquals(nodes, String.join("/", read(text, Kind.UNDIRECTED).nodes()));
  }

  @Test
  void theNotesSayWhatWasPassedOver() {
    assertEquals(
        List.of(
            "edges: 3 directed links with weights; repeated links (1) count once; passed over: 'year'",
            "the nodes are numbers, but for 'NaN'"),
        read("from,to,year,weight~1,2,,1~1,2,,1~2,3,,1~3,NaN,,1", Kind.DIRECTED)
            .matrices()
            .notes());
  }

  @Test
  void aLinkCountsOnceHoweverItIsListed() {
    assertEquals(
        "A1 = [[3, 1], [1, 0]]", read("a b~b a~a b~a a 3", Kind.UNDIRECTED).matrices().toString());
    assertEquals(
        "A1 = [[0, 2], [2, 0]]",
        read("% sym positive~1 2~2 1", Kind.UNDIRECTED).matrices().toString());
    assertEquals(
        "A1 = [[0, 1, 0], [1, 0, 0], [0, 1, 0]]",
        read("Source,Target,Type~1,2,Undirected~2,3,Directed", Kind.DIRECTED)
            .matrices()
            .toString());
    assertEquals("A1 = [[0, 1], [0, 0]]", read("to,from~1,2", Kind.DIRECTED).matrices().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1 2~3~4 5 | line 2: expected 'u v'",
        "1 2~3 4 5 6 | line 2: expected 'u v'",
        "a b heavy~b c | line 1: the weight 'heavy' is not",
        "1 2~~2 3 nan | line 3: the weight 'nan'",
        "1;2;1,234 | line 1: the weight",
        "1 2 1~2 1 3 | line 2: this link has another weight in line 1",
        "1 2 1~1 2 3 | line 2: this link has another weight in line 1",
        "1,2~3 4,5 | line 2: '3 4' is no node",
        "1,2~,3 | line 2: a cell is empty",
        "1 2~3 {} | line 2: '{}' is no node",
        "source,target,weight~1,2 | line 2: the weight is missing",
        "source,target~1,2,3 | line 2: there are 3 cells",
        "a \"b c~d\" e | line 1: a quoted cell",
        "source,target | there is no link",
        "a b\t0.5 | line 1: this may be a name with a space",
        "# nothing | there is no link",
        "%%MatrixMarket matrix coordinate pattern general~2 2 1~1 2 | this is no edge list"
      })
  void aBadLineIsRefusedWithItsPlace(String text, String message) {
    assertRefused("edges: " + message, () -> read(text, Kind.UNDIRECTED));
  }

  @Test
  void layersShareTheirNodesAndMayBePacked(@TempDir Path folder) throws IOException {
    Path packed = folder.resolve("second.txt.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write("1 2\r\n".getBytes(UTF_8));
    }
    Path first = Files.writeString(folder.resolve("first.txt"), "3 2 4");
    assertEquals(
        "A1 = [[0, 0, 0], [0, 0, 4], [0, 0, 0]]\nA2 = [[0, 0, 0], [1, 0, 0], [0, 0, 0]]",
        Network.read(List.of(first, packed), Kind.DIRECTED).matrices().toString());
  }

  @Test
  void damagedListsGiveANetworkOrARefusal() {
    Random random = new Random(3);
    String marks = " \t,;|\"(){}#%~-1e/";
    for (String sample : dialects()) {
      for (int round = 0; round < Integer.getInteger("fuzz.rounds", 60); round++) {
        StringBuilder text = new StringBuilder(sample);
        for (int changes = 0; changes < 3; changes++) {
          int at = random.nextInt(text.length());
          text.replace(
              at, at + random.nextInt(3), "" + marks.charAt(random.nextInt(marks.length())));
        }
        try {
          Network network = read(text.toString(), Kind.UNDIRECTED);
          assertEquals(network.nodes().size(), network.matrices().dimension());
        } catch (InvalidInputException e) {
          assertTrue(e.getMessage().startsWith("edges: "), e::getMessage);
        }
      }
    }
  }

  static Network read(String text, Kind kind) {
    byte[] bytes = text.replace('~', '\n').getBytes(UTF_8);
    return Network.read(new ByteArrayInputStream(bytes), "edges", kind);
  }
}
