package org.blockform.formats;

import static org.blockform.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.blockform.core.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any bytes give matrices or a short, located refusal. Raise fuzz.rounds for a longer run. */
class HostileInputTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 60);
  private static final List<String> PIECES =
      List.of(
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          ",",
          ";",
          "\n",
          "\t",
          " ",
          "\"",
          "'",
          "-",
          "^",
          "*",
          "/",
          "=",
          "...",
          "i",
          "0",
          "999999999",
          "-2147483648",
          "9223372036854775807",
          "1e9",
          "\\",
          "\\\\",
          "&",
          "\\oplus",
          "\\frac",
          "sqrt(",
          "array(",
          "#",
          "%",
          "\377\377\377\177",
          "\0\0\0\0",
          "null");

  @Test
  void damagedFilesGiveMatricesOrARefusal() throws IOException {
    List<byte[]> samples = new ArrayList<>();
    for (String folder : List.of("sl2", "complex", "lopsided")) {
      for (Path file : Fixtures.filesIn(folder)) {
        samples.add(Files.readAllBytes(file));
      }
    }
    List<String> texts = new ArrayList<>(PastedTextTest.spellings());
    ScriptsTest.scripts().forEach(script -> texts.add(script.replace('~', '\n')));
    PrintoutsTest.sections().forEach(section -> texts.add(section[2]));
    texts.addAll(
        List.of(
            ExchangeFormatsTest.SDPA,
            "matrix field=3 rows=2 cols=2\n12\n01",
            "12 1 2 1\n2\n1",
            "T\n;a;b\na;1,5;2\nb;3;4",
            ",0,1\n0,1,2\n1,3,4",
            "{\"modulus\":3,\"names\":[\"a\"],\"matrices\":[{\"shape\":[2,2],\"entries\":[[0,1,\"E(3)^2\"]]}]}",
            "A=(1)\\oplus\\begin{pmatrix}\\frac{1}{\\sqrt2}\\end{pmatrix}\\oplus(2),B=\\begin{array}{c}1\\end{array}"));
    texts.forEach(text -> samples.add(text.getBytes(StandardCharsets.UTF_8)));
    Random random = new Random(1);
    for (byte[] sample : samples) {
      for (int round = 0; round < ROUNDS; round++) {
        byte[] bytes = damaged(sample, random);
        assertSurvives(bytes, "input", () -> Fixtures.read(bytes, "input"));
      }
    }
  }

  @Test
  void damagedResultsGiveAClaimOrARefusal(@TempDir Path folder) throws IOException {
    byte[] sample = Files.readAllBytes(Fixtures.path("saved/exact.json"));
    Random random = new Random(2);
    for (int round = 0; round < 5 * ROUNDS; round++) {
      byte[] bytes = damaged(sample, random);
      Path file = Files.write(folder.resolve("result.json"), bytes);
      assertSurvives(bytes, file.toString(), () -> ResultFiles.readClaims(file));
    }
  }

  @Test
  void claimsPastALimitAreRefusedBeforeAnythingIsAllocated() {
    for (String text :
        List.of(
            "%%MatrixMarket matrix coordinate real general\n1000000000 1000000000 0",
            "1000000000\n1\n1\n1\n0 1 1 1 1",
            "1\n1\n1000000000\n1\n0 1 1 1 1",
            "matrix field=2 rows=1000000000 cols=1000000000\n1",
            "permutation degree=1000000000\n1",
            "[1e999999999]",
            "a = 9^9999\nA = [a^9999]",
            "1,1e999999999\n1,1",
            "{\"matrices\": [[[1e999999999]]]}",
            "{\"matrices\": [{\"shape\": [1000000000, 1000000000], \"entries\": []}]}",
            "[".repeat(100_000),
            "[" + "7".repeat(100_000) + "]",
            "\\begin{pmatrix}" + "{".repeat(100_000) + "\\end{pmatrix}",
            "[" + "1 ".repeat(50_000) + "]")) {
      assertRefused("limit", text);
    }
    assertRefused(
        "the data end before",
        () ->
            Fixtures.read(ForeignFilesTest.npy("<f8", "1000000000, 1000000000", new byte[8]), "a"));
    assertRefused(
        "the file ends in column 1", "%%MatrixMarket matrix array real general\n2000 2000\n1");
    assertRefused("too short", "matrix field=2 rows=2000 cols=2000\n1");
  }

  @Test
  void aLongRunOfSpacesInATranscriptIsPassedOnce() {
    assertRefused(
        "ragged rows", ">> A = [1 2;y3 4]\n\nA =\n\n 1 2 3\n 3" + " ".repeat(400_000) + "4\n");
  }

  @Test
  void whatUnpacksPastTheLimitIsRefused() throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write(new byte[1 << 20]);
    }
    byte[] packed =
        member
            .toString(StandardCharsets.ISO_8859_1)
            .repeat(300)
            .getBytes(StandardCharsets.ISO_8859_1);
    assertRefused("it unpacks to more than the limit", () -> Fixtures.read(packed, "a.gz"));
  }

  @Test
  void aMatFileCannotClaimMoreThanItHolds() throws IOException {
    ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(Fixtures.path("complex/scipy.mat")));
    // The two dimensions follow the header, the array's tag, its flags and their own tag.
    file.order(ByteOrder.LITTLE_ENDIAN).putInt(160, 1_000_000_000).putInt(164, 1_000_000_000);
    assertRefused("past the limit", () -> Fixtures.read(file.array(), "a.mat"));
    file.putInt(160, 2000).putInt(164, 2000);
    assertRefused(
        "needs 4000000 numbers, but it has 4", () -> Fixtures.read(file.array(), "a.mat"));
  }

  @Test
  void aChangedByteInAnArchiveIsNoticed() throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    byte[] array = ForeignFilesTest.npy("|u1", "2, 2", "wxyz".getBytes(StandardCharsets.US_ASCII));
    try (ZipOutputStream zip = new ZipOutputStream(archive)) {
      zip.setLevel(0);
      zip.putNextEntry(new ZipEntry("A.npy"));
      zip.write(array);
    }
    assertEquals(2, Fixtures.read(archive.toByteArray(), "a.npz").dimension());
    byte[] changed =
        archive
            .toString(StandardCharsets.ISO_8859_1)
            .replace("wxyz", "wxyy")
            .getBytes(StandardCharsets.ISO_8859_1);
    assertRefused("checksum", () -> Fixtures.read(changed, "a.npz"));
  }

  private static void assertSurvives(byte[] bytes, String name, Runnable reading) {
    try {
      reading.run();
    } catch (InvalidInputException e) {
      String message = e.getMessage();
      assertTrue(
          message.startsWith(name + ": ") && message.length() < 1000 && !message.contains("\n"),
          message);
    } catch (RuntimeException | StackOverflowError e) {
      throw new AssertionError(new String(bytes, StandardCharsets.ISO_8859_1), e);
    }
  }

  private static byte[] damaged(byte[] sample, Random random) {
    StringBuilder text = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
    for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
      int at = random.nextInt(text.length());
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      switch (random.nextInt(6)) {
        case 0 -> text.setCharAt(at, (char) random.nextInt(256));
        case 1 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(8))));
        case 2 -> text.insert(at, piece);
        case 3 -> text.replace(at, at + piece.length(), piece);
        case 4 -> text.delete(at, at + 1 + random.nextInt(4));
        default -> text.setLength(random.nextInt(4) == 0 ? at : text.length());
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
