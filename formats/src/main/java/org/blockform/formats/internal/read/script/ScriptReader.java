package org.blockform.formats.internal.read.script;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.script.Extents.Extent;
import org.blockform.formats.internal.read.script.Skipping.Skipped;
import org.blockform.formats.internal.read.script.Statements.Output;
import org.blockform.formats.internal.read.script.Workspace.Binding;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.table.TableReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a script or a transcript, in order. Each line is a comment, a statement, or part of a run
 * of prose and printed tables, which goes to {@link TableReader}.
 */
public final class ScriptReader {
  private static final String PROMPTS =
      "(?:>>>?|gap>|sage:|julia>|octave(?::\\d++)?>|In ?\\[\\d++\\]:=?|>)";
  static final Pattern PROMPT = Pattern.compile(PROMPTS);
  private static final Pattern ANSWER = Pattern.compile("Out\\[\\d++](?://\\w++)?+:?+=?+");
  private static final Pattern DOTS = Pattern.compile("[ \\t]*+\\.{3,4}+:?+(?=[ \\n]|$)");
  private static final Pattern ANGLE = Pattern.compile("[ \\t]*+(?:>|\\+ )");

  private static final Pattern SIGNS_OF_SCRIPT =
      Pattern.compile(
          "(?m)^[ \\t]*+"
              + PROMPTS
              + " ?\\p{L}|\\[\\[|\\{\\{|\\[[^\\[\\]\\n]*;|[⎡⎢]|\\w64\\[|Group ?[(<\\[]|:=|]\\)? *-> *\\[|\\[\\(\\d"
              + "|(?:=|<-) *+[\\w.]++\\((?:'|[^\\[\\n]*+\\[-?\\d)"
              + "|(?:^|[=*:]|<-|return)[ \\t]*+-?(?:[\\[{]|\\(\\s*+\\(|<[-<\\d])"
              + "|(?i:array|matrix|structure|perm(?:list|utation)?|cycles)[(\\[](?:[\\[({\\dcG]|\\w++,)"
              + "|(?:=|<-) *+[\\w.]*?(?i:eye|diag\\w*+|kron|bind|identity\\w*+|zeros|ones|sigma[xyz]|tensor|reshape)[(\\[]"
              + "|(?:^|=) *+\\(\\d++(?:[, ] *+\\d++)++\\)(?:[(;*]|, *+\\(| *+$)|^ *+\\(\\d++\\)\\(\\d");

  /** The brackets around a printed list of printouts. */
  private static final Pattern FRAME =
      Pattern.compile(
          "Permutation Group with generators|"
              + "(?:\\w++ =\\s*+)?\\{(?=\\s*+\\[\\d++,\\d++] =)|[\\[(](?= *+\\n\\s*+\\[[^\\[\\],;\\n]*+])|[\\])}](?= *+(?:\\n|$))");

  /** The heads of blocks that run once, and are read as if they were not there. */
  private static final Pattern ONCE =
      Pattern.compile(
          "if __name__ == .__main__.:|if true\\b(?=[ ,;]*+[%\\n])|def \\w++\\(([\\w, ]*+)\\):"
              + "|function (?:(?:\\w++|\\[[\\w, ]++]) *+= *+)?\\w++(?:\\(([\\w, ]*+)\\))?+(?=[ \\t]*+[%#\\n])");

  private static final Pattern DEGREE =
      Pattern.compile("\\w++ group (?:\\w++ )?acting on a set of cardinality (\\d{1,9})");
  private static final Pattern CYCLE = Pattern.compile("[=:] *+\\(\\d++(?:[, ] *+\\d++)++\\)");
  private static final Pattern CYCLE_AS_TITLE =
      Pattern.compile(
          "(?:\\w++ *+=? *+)?(?:\\([\\d, ]*+\\))++:?\\s*\\n *+-?\\d[\\d.]*+[ ,\\t]++-?\\d");
  private static final Pattern FULL_STOP = Pattern.compile("\\. ?(?:\\n|$)");
  private static final Pattern NEXT_PROMPT = Pattern.compile("\\n" + PROMPTS);
  private static final Pattern UNNAMED_OUTPUT = Pattern.compile("\\s*+ans =");
  private static final Pattern CALL = Pattern.compile("(?!sqrt)@?\\p{L}[\\w.:$]*+!?\\(");
  private static final Pattern FIRST_WORD =
      Pattern.compile("[^\\p{L}\"]*+(\\p{L}[\\p{L}\\d_]*+)(?!:| ++-?[\\p{L}\\d.]|\\t)");
  private static final Pattern CODE = Pattern.compile("[\\[{⎡⎢⎣]|<-|\\w<|^[(<]|[^=]=|;\\s*+$");
  private static final Pattern RULE_OR_ROW =
      Pattern.compile("[=\\-*]{3}[^\\[{]*+|[-\\d\\s.,+ij]++;");
  private static final Pattern OF_R = Pattern.compile("\\[(?:,\\d++|\\d++,)]");
  private static final Pattern OPERAND =
      Pattern.compile("\\s*+(?:[\\[{(<⎡]|(?!sqrt)\\p{L}[\\w.]*+[(\\[])(?!,\\d|\\d++,])");
  private static final Pattern LIVE_SHAPE =
      Pattern.compile("\\w++ = \\d++\\*\\d++\\s*\\n\\s*+[-\\d]");
  private static final Pattern SIGN_FIRST = Pattern.compile("\\+|- ");

  private static final String OFFER = ". Or name the wanted variables with --matrices";

  private final String text;
  private final Dialect dialect;
  private final Found found;
  private final Request request;
  private final Scope scope;
  private final Scope cells;
  private final Workspace workspace;
  private final Statements statements;
  private final Tokens tokens;

  private final Extents extents;
  private final Skipping skipping;

  /** The last prompted statement, if it could not be computed and its value may be printed. */
  private @Nullable Skipped awaited;

  /** The output of the last statement, and the variables that it may print. */
  private Output expected = Output.MATRICES;

  private Set<String> assigned = Set.of();
  private boolean prompted;
  private boolean fromGap;
  private boolean inFunction;
  private int degree;
  private int lineOfCycle;
  private final int lastWord;
  private int at;
  private int runStart = -1;
  private int counted;
  private int line = 1;

  private ScriptReader(String text, Dialect dialect, Request request) {
    this.request = request;
    found = new Found(request);
    this.text = text;
    this.dialect = dialect;
    scope = new Scope(found, text.length());
    lastWord = text.stripTrailing().length() - 1;
    cells = new Scope(found, text.length());
    workspace = new Workspace(scope, request);
    statements = new Statements(text, dialect, scope, workspace, request);
    tokens = statements.tokens();
    extents = new Extents(text, dialect, tokens, scope.scalars);
    skipping = new Skipping(dialect, scope, workspace, request);
  }

  /** Whether the start of a text has a prompt, or a bracket where a matrix would open. */
  public static boolean recognises(String head) {
    return SIGNS_OF_SCRIPT.matcher(head).find();
  }

  public static MatrixSet read(String text, Dialect dialect, Request request) {
    ScriptReader reader = new ScriptReader(text, dialect, request);
    try {
      return reader.read();
    } catch (InvalidInputException e) {
      throw request.isSelective() ? e : new InvalidInputException(e.getMessage() + OFFER, e);
    }
  }

  private MatrixSet read() {
    for (skipSpace(); at < text.length(); skipSpace()) {
      nextLine();
    }
    endRun();
    Members members = new Members(workspace, scope, dialect);
    if (lineOfCycle > 0 && members.hasPermutations() && !request.isSelective()) {
      throw Lines.failure(
          lineOfCycle, "the cycle among words may be a generator; give it a line of its own");
    }
    members.finish(degree, request);
    if (!request.rows()
        && (dialect.has(Dialect.Trait.CYCLES) || text.contains("[ [ "))
        && members.changeWithRows()) {
      found.note("GAP and Magma act on rows; for the submodules of their module, give --rows");
    }
    return scope.checked(found.toSet());
  }

  private void nextLine() {
    int end = lineEnd(at);
    int commentEnd = commentEnd();
    if (commentEnd > at) {
      if (commentEnd != end || "#%".indexOf(text.charAt(at)) < 0) {
        endRun();
      }
      found.passOver(lineAt(at), text.substring(at, commentEnd));
      FieldWords.noteInComment(text.substring(at, commentEnd), found);
      at = commentEnd;
    } else if (sees(PROMPT)) {
      endRun();
      prompt();
    } else if (sees(ANSWER) || sees(FRAME)) {
      endRun();
      at = matcher(sees(ANSWER) ? ANSWER : FRAME).end();
    } else if (isMuted(text.substring(at, end))) {
      found.passOver(lineAt(at), text.substring(at, end));
      at = end;
    } else if (sees(ONCE) && runsOnce()) {
      endRun();
      at = matcher(ONCE).end();
    } else if (isStatement(text.substring(at, end))) {
      endRun();
      prompted = false;
      tokens.continueWith(null);
      statements();
    } else {
      degree = sees(DEGREE) ? Integer.parseInt(matcher(DEGREE).group(1)) : degree;
      if (lineOfCycle == 0 && CYCLE.matcher(text).region(at, end).find()) {
        lineOfCycle = lineAt(at);
      }
      runStart = runStart >= 0 ? runStart : startsLine() ? text.lastIndexOf('\n', at) + 1 : at;
      at = end;
    }
  }

  private void prompt() {
    MatchResult prompt = matcher(PROMPT);
    tokens.continueWith(prompt.group().matches("(?:gap)?>") ? ANGLE : DOTS);
    at = prompt.end();
    prompted = true;
    fromGap = prompt.group().equals("gap>");
    expected = Output.MATRICES;
    awaited = null;
    workspace.forgetShown();
    String command = text.substring(at, lineEnd(at)).strip();
    boolean quotation =
        prompt.group().equals(">") && command.contains(" ") && !isStatement(command);
    if (!quotation && !command.isEmpty()) {
      statements();
    }
  }

  /**
   * One function is read as a script. One with arguments must be the only source of matrices, or it
   * is a helper.
   */
  private boolean runsOnce() {
    MatchResult head = matcher(ONCE);
    Extent block = extents.at(at);
    if (head.group().startsWith("if")) {
      return !block.code().contains("else");
    }
    boolean arguments =
        !Objects.toString(head.group(1), Objects.toString(head.group(2), "")).isBlank();
    boolean once =
        !inFunction
            && (!arguments
                || (Effects.writesMatrix(block.code())
                    && workspace.count() == 0
                    && !Effects.writesMatrix(text.substring(block.end()))));
    inFunction |= once;
    return once;
  }

  /** Evaluates the statements up to the end of a line. */
  private void statements() {
    Set<Output> outputs = EnumSet.noneOf(Output.class);
    assigned = new HashSet<>();
    int end = lineEnd(at);
    while (at < end) {
      outputs.add(statement());
      while (at < text.length() && (" \t;,:".indexOf(text.charAt(at)) >= 0 || sees(FULL_STOP))) {
        at++;
      }
      at = Math.max(at, commentEnd());
      end = at > end ? lineEnd(at) : end;
    }
    boolean silent = outputs.contains(Output.DROPPED) && !outputs.contains(Output.MATRICES);
    if (silent && (prompted || sees(UNNAMED_OUTPUT))) {
      expected = Output.DROPPED;
    } else {
      expected = prompted && !outputs.contains(Output.MATRICES) ? Output.OTHER : Output.MATRICES;
    }
  }

  private Output statement() {
    int start = at;
    long modulus = found.modulus();
    try {
      tokens.moveTo(start);
      if (tokens.kind() == Tokens.Kind.LINE || tokens.kind() == Tokens.Kind.END) {
        at = tokens.start();
        return Output.OTHER;
      } else if (sees(SIGN_FIRST) && !prompted) {
        throw Datum.uncomputed("a sum over two lines");
      }
      String target = tokens.match(Statements.TARGET).map(name -> name.group(1)).orElse("");
      Output output = statements.evaluate(lineAt(start), prompted);
      at = tokens.start();
      assigned.add(target);
      if (!prompted && output.compareTo(Output.LISTS) >= 0 && target.matches("|ans")) {
        arrived(output == Output.MATRICES && !fromGap);
      }
      if (request.isSelective()) {
        found.restoreModulus(modulus);
      }
      return output;
    } catch (InvalidInputException e) {
      found.restoreModulus(modulus);
      int place = Math.min(tokens.start(), lastWord);
      return skip(start, Lines.locate(lineAt(Math.max(start, place)), e));
    }
  }

  private Output skip(int start, InvalidInputException failure) {
    Extent extent;
    try {
      extent = extents.at(start);
    } catch (InvalidInputException pastTheLimit) {
      throw failure;
    }
    at = Math.max(extent.end(), start + 1);
    if (!prompted && awaited != null && !awaited.targets().isEmpty() && sees(NEXT_PROMPT)) {
      // The value stays unknown, and a later prompt may still print what it holds.
      return Output.OTHER;
    }
    int line = lineAt(start);
    InvalidInputException cause =
        Prose.mayOpenBlock(extent.code().strip())
            ? Lines.locate(line, Datum.uncomputed("a branch, a loop or a function"))
            : failure;
    Skipped skipped = skipping.skip(extent, line, prompted, cause);
    String code = text.substring(start, extent.end());
    if (skipped.silent() && skipped.targets().isEmpty() && !skipped.ofSet()) {
      found.passOver(line, code);
    } else {
      found.passOverStatement(line, code);
    }
    FieldWords.takeFromProse(extent.code(), found);
    assigned.addAll(skipped.targets());
    awaited = !prompted ? awaited : skipped.silent() ? null : skipped;
    return skipped.silent() ? Output.DROPPED : Output.MATRICES;
  }

  /**
   * The printed value stands for the variables from which it was computed.
   *
   * @param needsField whether it is matrices, printed in a way that would not show a finite field
   */
  private void arrived(boolean needsField) {
    if (awaited != null) {
      workspace.markUsed(awaited.inputs());
      workspace.markUsed(awaited.targets());
      if (needsField && found.modulus() == 0) {
        FieldWords.takeFromCode(awaited.field(), found);
      }
    }
  }

  /** The answer to a statement that gives no matrix is passed over, up to the next statement. */
  private boolean isMuted(String content) {
    Matcher target = Statements.TARGET.matcher(content);
    boolean answer =
        expected != Output.MATRICES
            && (target.lookingAt()
                ? assigned.contains(target.group(1)) || target.group(1).equals("ans")
                : expected == Output.DROPPED || !Statements.LITERAL.matcher(content).find());
    expected = answer ? expected : Output.MATRICES;
    return answer;
  }

  private boolean isStatement(String content) {
    String code = content.replaceFirst(" [#%] .*+", "").strip();
    boolean operandBelow = OPERAND.matcher(text).region(lineEnd(at), text.length()).lookingAt();
    // [[1]] heads an item of a list only in R, and A{1} = before a bracket is an assignment.
    boolean mayBeHeader =
        code.startsWith("[[")
            ? dialect == Dialect.R
            : !(operandBelow && code.matches("\\w++[({].*="));
    if ((mayBeHeader && Remarks.header(code).isPresent())
        || OF_R.matcher(code).lookingAt()
        || sees(LIVE_SHAPE)
        || sees(CYCLE_AS_TITLE)) {
      return false;
    } else if (Prose.mayOpenBlock(code) && extents.at(at).block()) {
      return true;
    } else if (!code.endsWith("*") && Prose.is(code)) {
      return false;
    } else if (code.matches(".*(?:[^*]\\*|:=|[^=]=)|\\w++:")) {
      return operandBelow || code.endsWith(":=");
    }
    Matcher word = FIRST_WORD.matcher(code);
    return code.startsWith("%")
        || code.startsWith("#")
        || (CODE.matcher(code).find() && !RULE_OR_ROW.matcher(code).matches())
        || CALL.matcher(code).lookingAt()
        || Statements.isCommand(code)
        || code.startsWith("return ")
        || (word.lookingAt() && scope.has(word.group(1)));
  }

  private void endRun() {
    if (runStart < 0) {
      return;
    }
    int first = lineAt(runStart);
    String run = text.substring(runStart, at);
    runStart = -1;
    try {
      TableReader.read(run, first, cells, true, (name, matrix) -> table(name, matrix, first));
    } catch (InvalidInputException e) {
      if (!request.isSelective()) {
        throw e;
      }
      workspace.putUnknown("", new Datum.Unknown(e, true, ""), first);
    }
  }

  private void table(String name, Matrix matrix, int first) {
    Optional<String> target =
        awaited == null
            ? Optional.empty()
            : awaited.targets().stream().filter(workspace::isUnknown).findFirst();
    arrived(true);
    String given = name.isEmpty() ? target.orElse(name) : name;
    statements.printed(new Binding(given, new Datum.Grid(matrix, Datum.Kind.ARRAY), first, true));
  }

  private int commentEnd() {
    try {
      return tokens.commentEnd(at, false);
    } catch (InvalidInputException e) {
      throw Lines.locate(lineAt(at), e);
    }
  }

  private boolean startsLine() {
    int before = at - 1;
    while (before >= 0 && (text.charAt(before) == ' ' || text.charAt(before) == '\t')) {
      before--;
    }
    return before < 0 || text.charAt(before) == '\n';
  }

  private boolean sees(Pattern pattern) {
    return pattern.matcher(text).region(at, text.length()).lookingAt();
  }

  private MatchResult matcher(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    return matcher.lookingAt() ? matcher : matcher.reset();
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private int lineEnd(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  /** Counts from the position that was asked for last, which is near. */
  private int lineAt(int position) {
    for (; counted < position; counted++) {
      line += text.charAt(counted) == '\n' ? 1 : 0;
    }
    for (; counted > position; counted--) {
      line -= text.charAt(counted - 1) == '\n' ? 1 : 0;
    }
    return line;
  }
}
