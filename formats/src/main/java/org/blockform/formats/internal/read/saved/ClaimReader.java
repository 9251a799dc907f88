package org.blockform.formats.internal.read.saved;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.source.Json;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Source;
import org.blockform.internal.answer.ClaimedForm;

/** Reads a saved block form. Keys may come in any order, and unknown ones are passed over. */
public final class ClaimReader {
  /** The newest saved format that this release knows. */
  public static final int FORMAT = 1;

  private final Map<String, Value> roots = new HashMap<>();
  private final Set<String> keys = new HashSet<>();
  private final Source source;

  /** The key under which the form lies in an analysis; empty for the whole file. */
  private final String section;

  private String kind = "block-form";
  private Form form = Form.UNITARY;
  private By by = By.UNITARY;
  private Finest finest = Finest.UNKNOWN;
  private String backend = "";
  private String over = "";
  private boolean exact = true;
  private OptionalLong modulus = OptionalLong.empty();
  private OptionalInt digits = OptionalInt.empty();
  private double tolerance;
  private double residual;
  private OptionalInt n = OptionalInt.empty();
  private OptionalInt count = OptionalInt.empty();
  private List<Integer> sizes = List.of();
  private List<Integer> classes = List.of();
  private List<BlockType> types = List.of();
  private OptionalLong seed = OptionalLong.empty();
  private List<Matrix> factors = List.of();
  private List<List<Matrix>> blocks = List.of();
  private Optional<Claim.Witness> witness = Optional.empty();

  private ClaimReader(Source source, String section) {
    this.source = source;
    this.section = section;
  }

  public static Claim read(Source source) throws IOException {
    return identified(source, "").claim();
  }

  /** The one form of a file, or the forms of an analysis. */
  public static List<Claim> readAll(Source source) throws IOException {
    ClaimReader whole = identified(source, "");
    if (!whole.kind.equals("analysis")) {
      return List.of(whole.claim());
    }
    List<Claim> claims = new ArrayList<>();
    for (Form form : Form.values()) {
      // Not every field has a unitary form.
      if (form != Form.UNITARY || whole.keys.contains(word(form))) {
        claims.add(identified(source, word(form)).claim());
      }
    }
    return List.copyOf(claims);
  }

  /** A pass of its own, since the format number decides how to read the rest. */
  private static ClaimReader identified(Source source, String section) throws IOException {
    if (source.startsWith("PK\3\4") || source.startsWith("MATLAB")) {
      throw new InvalidInputException("only a result saved as .json can be checked again");
    }
    ClaimReader reader = new ClaimReader(source, section);
    reader.pass(reader::identity);
    return reader;
  }

  /** Two passes, since entries use the roots. */
  private Claim claim() throws IOException {
    if (!kind.equals("block-form")) {
      throw new InvalidInputException(
          "this holds a result of the kind "
              + Lines.quoted(kind)
              + (kind.equals("analysis")
                  ? ", with several forms; read it with readClaims"
                  : "; only those of analyze, triangularize and diagonalize can be checked again"));
    }
    for (String key :
        List.of(
            "format",
            "form",
            "by",
            "backend",
            "over",
            "finest",
            "tolerance",
            "sizes",
            "classes",
            "S",
            "blocks")) {
      // A factored result holds neither S nor the blocks.
      boolean factored = keys.contains("factors") && (key.equals("S") || key.equals("blocks"));
      if (!keys.contains(key) && !factored) {
        throw new InvalidInputException(
            "this is not a saved block form, since it lacks \""
                + key
                + "\"; save one with -o result.json");
      }
    }
    pass(this::header);
    pass(this::matrices);
    checkAgreement(
        !factors.isEmpty() && !(keys.contains("S") && keys.contains("factors")), "factors", "S");
    checkAgreement(n.orElse(factors.get(0).rows()) == factors.get(0).rows(), "n", "S");
    checkAgreement(
        !keys.contains("blocks")
            || (!blocks.isEmpty() && count.orElse(blocks.size()) == blocks.size()),
        "count",
        "blocks");
    checkAgreement(!keys.contains("exact") || exact == (tolerance == 0), "exact", "tolerance");
    checkAgreement(residual >= 0 && residual <= tolerance, "residual", "tolerance");
    return new ClaimedForm(
        form, by, backend, over, modulus, tolerance, seed, digits, finest, sizes, classes, types,
        factors, blocks, witness);
  }

  @FunctionalInterface
  private interface Member {
    void read(String key, Json json) throws IOException;
  }

  /** These keys are no part of the claim, so only the reader can tell that they were changed. */
  private static void checkAgreement(boolean agree, String key, String other) {
    if (!agree) {
      throw new InvalidInputException(
          "\""
              + key
              + "\" contradicts \""
              + other
              + "\", so the file was changed; save the result again");
    }
  }

  private void pass(Member member) throws IOException {
    Member outer =
        (key, json) -> {
          if (key.equals(section)) {
            members(json, member);
          } else if (key.equals("format") || key.equals("roots")) {
            member.read(key, json);
          } else {
            json.skip();
          }
        };
    Json.read(
        source,
        json -> {
          members(json, section.isEmpty() ? member : outer);
          return this;
        });
  }

  private void members(Json json, Member member) throws IOException {
    json.require(json.isObject(), "a result saved with -o result.json");
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      try {
        if (!json.isNull()) {
          keys.add(key);
          member.read(key, json);
        }
      } catch (InvalidInputException e) {
        throw new InvalidInputException(Lines.quoted(key) + ": " + e.getMessage(), e);
      }
    }
  }

  private void identity(String key, Json json) throws IOException {
    if (key.equals("format") && json.integer() != FORMAT) {
      throw new InvalidInputException(
          "this release reads format "
              + FORMAT
              + ", not format "
              + json.integer()
              + "; use a newer Blockform");
    } else if (key.equals("kind")) {
      kind = json.string();
    }
    json.skip();
  }

  private void header(String key, Json json) throws IOException {
    switch (key) {
      case "form" -> form = constant(json, Form.values());
      case "by" -> by = constant(json, By.values());
      case "finest" -> finest = constant(json, Finest.values());
      case "backend" -> backend = json.string();
      case "over" -> over = json.string();
      case "exact" -> exact = json.bool();
      case "modulus" -> modulus = OptionalLong.of(json.integer());
      case "seed" -> seed = OptionalLong.of(json.integer());
      case "digits" -> digits = OptionalInt.of(natural(json));
      case "tolerance" -> tolerance = json.number();
      case "residual" -> residual = json.number();
      case "n" -> n = OptionalInt.of(natural(json));
      case "count" -> count = OptionalInt.of(natural(json));
      case "sizes" -> sizes = json.list(ClaimReader::natural);
      case "classes" -> classes = json.list(ClaimReader::natural);
      case "types" -> types = json.list(each -> constant(each, BlockType.values()));
      case "roots" -> roots.putAll(RootsReader.read(json));
      default -> json.skip();
    }
  }

  private void matrices(String key, Json json) throws IOException {
    switch (key) {
      case "S" -> factors = List.of(matrix(json));
      case "factors" -> factors = json.list(this::matrix);
      case "blocks" -> blocks = json.list(inner -> inner.list(this::matrix));
      case "witness" -> witness = Optional.of(witness(json));
      default -> json.skip();
    }
  }

  private Claim.Witness witness(Json json) throws IOException {
    json.require(json.isObject(), "an object");
    List<Matrix> sections = List.of();
    List<Integer> owners = List.of();
    List<Matrix> coordinates = List.of();
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (key) {
        case "sections" -> sections = json.list(this::matrix);
        case "owners" -> owners = json.list(ClaimReader::natural);
        case "coordinates" -> coordinates = json.list(this::matrix);
        default -> json.skip();
      }
    }
    return new Claim.Witness(sections, owners, coordinates);
  }

  private Matrix matrix(Json json) throws IOException {
    Function<String, Value> entries = text -> Value.parse(text, roots);
    return exact || keys.contains("parameters") ? json.matrix(entries) : json.doubles(entries);
  }

  private static int natural(Json json) throws IOException {
    json.require(json.integer() >= 0 && json.integer() <= Integer.MAX_VALUE, "an integer from 0");
    return (int) json.integer();
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static <E extends Enum<E>> E constant(Json json, E[] constants) throws IOException {
    List<String> names = Arrays.stream(constants).map(ClaimReader::word).toList();
    json.require(names.contains(json.string()), "one of " + names);
    return constants[names.indexOf(json.string())];
  }
}
