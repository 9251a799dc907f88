package org.blockform.formats.internal.read.script;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * All that the languages disagree on. The grammar is their union, so a dialect matters only where
 * one spelling has two meanings.
 */
public enum Dialect {
  SAGE(
      ".sage",
      "sage:|\\bmatrix\\((?:[A-Z]{2}|Fin)|\\bvar\\(|\\w\\.<\\w",
      "#",
      "i I",
      "e",
      Trait.ZETA,
      Trait.SHARES,
      Trait.NO_END),
  PYTHON(
      ".py",
      "^>>>|^In \\[|^(?:import|from) \\w|\\b(?:np|numpy|sp|sympy|scipy|torch|qutip|pd)\\.\\w"
          + "|\\b(?:array|tensor)\\(\\[|\\b(?:Qobj|symbols)\\(|PermutationGroup\\(\\[\\s*\\(\\d+[ )]",
      "#",
      "i I",
      "E",
      Trait.SHARES,
      Trait.NO_END),
  MATHEMATICA(
      ".wl .nb", "\\{\\s*\\{|\\bSqrt\\[|^In\\[\\d", "", "i I", "E", Trait.JUXTAPOSES, Trait.NO_END),
  JULIA(
      ".jl",
      "julia>|^using \\w|\\d ?im\\b|(?:Matrix|Vector|Array)\\{|[FCI]\\w{2,7}64\\[",
      "#",
      "im i",
      "",
      Trait.SPACES,
      Trait.PRODUCT),
  R(
      ".r",
      "\\w *<- *\\w|\\[,1]|\\bc\\(-?\\d|^\\[\\[1]]\\n +\\w|^library\\(|matrix\\(\\d+:\\d",
      "#",
      "",
      "",
      Trait.NO_END),
  MAGMA(
      ".magma .mag",
      "Group *<|\\w> *:=|:= *Matrix\\(\\p{L}|\\) *! *[\\[(]|^MatrixGroup\\(\\d|set of cardinality|^GModule ",
      "/",
      "i I",
      "",
      Trait.PRODUCT,
      Trait.CYCLES,
      Trait.ZETA),
  MAPLE(
      ".mpl",
      "\\bwith\\(\\w+\\)|^restart|LinearAlgebra:-|:= *(?:Matrix|<|Perm(?:utationGroup)?\\()",
      "#",
      "i I",
      ""),
  MATLAB(
      "",
      "^>> |^octave:|^ *%|^syms |\\[[^\\[\\]\\n]*;|(?<!:)= *\\[[^\\[\\],\\n]{0,99}\\w +-?\\w",
      "%#",
      "i I j",
      "",
      Trait.SPACES,
      Trait.PRODUCT),
  GAP(
      ".g .gap",
      "gap>|]\\)? -> \\[|:=|;;|\\bZ\\(\\d|Group\\(|^ *\\[ \\(",
      "#",
      "i I",
      "",
      Trait.PRODUCT,
      Trait.CYCLES,
      Trait.SHARES),
  /** Text that names no language. The dialects after it are of single entries, without comments. */
  PLAIN("", "", "#", "i I j im", "", Trait.ZETA),
  /** The cells of tables. */
  CELL("", "", "", "i I j im", ""),
  /** Strings in JSON and in quotation marks, in which 1/2i is i/2. */
  ENTRY("", "", "", "i I j im", ""),
  LATEX("", "", "", "i j", "", Trait.JUXTAPOSES);

  enum Trait {
    /** Spaces part the entries in square brackets, even beside commas. */
    SPACES,
    /** Between any two matrices, * is their product. */
    PRODUCT,
    /** Round brackets hold cycles, never rows. */
    CYCLES,
    /** A space between any two factors is a product. */
    JUXTAPOSES,
    /** Any function may change a matrix that it is given. Elsewhere its spelling says so. */
    SHARES,
    /** No keyword closes a block of statements. */
    NO_END,
    /** zeta3 is a third root of unity. */
    ZETA
  }

  private static final Pattern COMMENT = Pattern.compile("([#%]).*+");

  private final ImmutableList<String> endings;
  private final Pattern signature;
  private final String comments;
  private final ImmutableList<String> units;
  private final String euler;
  private final ImmutableSet<Trait> traits;

  /**
   * @param comments the marks that always start a comment; / stands for //
   * @param units the names that mean √−1 while they are not assigned
   * @param euler the name of exp(1)
   */
  Dialect(
      String endings,
      String signature,
      String comments,
      String units,
      String euler,
      Trait... traits) {
    this.endings =
        endings.isEmpty() ? ImmutableList.of() : ImmutableList.copyOf(endings.split(" "));
    this.signature = Pattern.compile(signature, Pattern.MULTILINE);
    this.comments = comments;
    this.units = ImmutableList.copyOf(units.split(" "));
    this.euler = euler;
    this.traits = ImmutableSet.copyOf(traits);
  }

  /** The dialect of the file's ending, or else the first whose signature is in the text. */
  public static Dialect of(String head, Predicate<String> hasEnding) {
    String code = COMMENT.matcher(head).replaceAll("$1");
    return Arrays.stream(values())
        .filter(dialect -> dialect.endings.stream().anyMatch(hasEnding))
        .findFirst()
        .or(() -> Arrays.stream(values()).filter(d -> d.signature.matcher(code).find()).findFirst())
        .orElse(PLAIN);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  boolean startsComment(char mark) {
    return comments.indexOf(mark) >= 0;
  }

  boolean isUnit(String name) {
    return units.contains(name) || name.equals("ⅈ");
  }

  /** Whether a name straight after a number makes it imaginary, as in 2i. */
  boolean isSuffix(String name, boolean assigned) {
    boolean multiplies = assigned && (this == JULIA || has(Trait.JUXTAPOSES));
    return !multiplies && (name.matches("[iIj]|im") || (name.equals("J") && this == PYTHON));
  }

  boolean isEuler(String name) {
    return name.equals(euler) || name.equals("ℯ");
  }
}
