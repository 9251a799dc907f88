package org.blockform.formats.internal.read.script;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Lines;

/** The lines that may be passed over: the headers that programs print, and prose. */
public final class Remarks {
  private static final int LONGEST = 1000;
  private static final String SHAPE = "\\d++(?:[*x]\\d++)++";

  /** Typeset × has become * by now. The groups, if any, spell a name. */
  private static final Pattern HEADER =
      Pattern.compile(
          String.join(
              "|",
              // MATLAB and Octave
              "(\\w++)(?:\\(:, ?:, ?(\\d++)\\)|\\{(?:1,)?(\\d++)}) *+=",
              "(?:(\\w++)(?:\\(:,:,\\d++\\))? *+= *+)?" + SHAPE + " \\p{L}[\\w ]*+:?",
              "\\[\\d++,\\d++] =",
              // Julia
              "(?:" + SHAPE + "|\\d++-element) [\\w.]++[{(].*:",
              "\\[:, :, \\d++] =",
              // R
              "\\$(\\w++)|\\[\\[\\d++]]|, , \\w++|\\d++ x \\d++ [\\w ]*Matrix of class \"\\w++\"",
              // pandas and QuTiP
              "Qobj data =|\\[\\d++ rows x \\d++ columns]",
              // Magma, Sage and GAP
              "MatrixGroup\\(\\d++, [\\w ()^,]++\\)?(?: of order .*+)?|Generators:|Order = \\d.*+",
              "\\w++ group (?:\\w++ )?acting on a set of cardinality \\d++",
              "z = Z\\([\\d^,]++\\)",
              "GModule (?:\\w++ )?of dimension .*+|Matrix group over .*+|<(?:\\w++ )?group [^<>]*+>"));

  /** A line that is nothing but an operation. */
  private static final Pattern OPERATION =
      Pattern.compile(
          "(?:\\.?[*/] ?(?:[-\\d(√]|sqrt)|\\^)(?!.*\\p{L}{5}).*+|x [-\\d(√]\\S*+|[+-] ?\\d[\\d./]*+|\\.?'|\\.T"
              + "|(?i:(?:all )?(?:times|(?:divided|multipl\\w++|scaled) by|(?:pre)?factor(?: of|:| =)?|scale(?::| =))"
              + " (?:[-\\d(√]|sqrt)\\S*+[ ,;]*+)");

  private Remarks() {}

  /** For a known header, the name that it gives, which may be empty. */
  public static Optional<String> header(String line) {
    Matcher header = HEADER.matcher(line.length() > LONGEST ? "" : line.strip());
    if (!header.matches()) {
      return Optional.empty();
    }
    StringBuilder name = new StringBuilder();
    for (int group = 1; group <= header.groupCount(); group++) {
      name.append(Objects.toString(header.group(group), ""));
    }
    return Optional.of(name.toString());
  }

  /** Passes over words, unless they speak of an operation. */
  public static void pass(String text, int line, Found found) {
    if (OPERATION.matcher(text.strip()).matches()) {
      throw new InvalidInputException(
          Lines.quoted(text.strip())
              + " may change a matrix; write out the entries, or start the line with #");
    }
    found.passOver(line, text);
  }

  /** The refusal of a line such as H = 1/sqrt(2) straight above a matrix without a name. */
  public static InvalidInputException mayBeFactor(String name) {
    return new InvalidInputException(
        "the value of "
            + Lines.quoted(name)
            + " may be a factor of the matrix below; end its line with *, or start it with #");
  }
}
