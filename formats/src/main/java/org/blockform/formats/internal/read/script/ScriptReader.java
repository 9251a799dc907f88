package org.blockform.formats.internal.read.script;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.script.Statements.Output;
import org.blockform.formats.internal.read.script.Workspace.Binding;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.table.TableReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a script or a transcript, in order. Each line is a comment, a statement, or part of a run
 * of prose and printed tables, which goes to {@link TableReader}.
 */
public final class ScriptReader {
  private static final String PROMPTS =
      "(?:>>>?|gap>|sage:|julia>|octave(?::\\d++)?>|In ?\\[\\d++\\]:=?|>)";
  private static final Pattern PROMPT = Pattern.compile(PROMPTS);
  private static final Pattern ANSWER = Pattern.compile("Out\\[\\d++](?://\\w++)?+:?+=?+");
  private static final Pattern DOTS = Pattern.compile("[ \\t]*+\\.{3,4}+:?+(?=[ \\n]|$)");
  private static final Pattern ANGLE = Pattern.compile("[ \\t]*+(?:>|\\+ )");

  private static final Pattern SIGNS_OF_SCRIPT =
      Pattern.compile(
          "(?m)^[ \\t]*+"
              + PROMPTS
              + " ?\\p{L}|\\[\\[|\\{\\{|\\[[^\\[\\]\\n]*;|[⎡⎢]|\\w64\\[|Group ?[(<\\[]|:=|\\[\\(\\d"
              + "|(?:=|<-) *+[\\w.]++\\((?:'|[^\\[\\n]*+\\[-?\\d)"
              + "|(?:^|[=*:]|<-|return)[ \\t]*+-?(?:[\\[{]|\\(\\s*+\\(|<[-<\\d])"
              + "|(?i:array|matrix|structure|perm(?:list|utation)?|cycles)[(\\[](?:[\\[({\\dcG]|\\w++,)"
              + "|(?:=|<-) *+[\\w.]*?(?i:eye|diag\\w*+|kron|bind|identity\\w*+|zeros|ones|sigma[xyz]|tensor|reshape)[(\\[]"
              + "|(?:^|=) *+\\(\\d++(?:[, ] *+\\d++)++\\)(?:[(;*]|, *+\\(| *+$)");

  /** The brackets around a printed list of printouts. */
  private static final Pattern FRAME =
      Pattern.compile(
          "Permutation Group with generators|"
              + "(?:\\w++ =\\s*+)?\\{(?=\\s*+\\[\\d++,\\d++] =)|[\\[(](?= *+\\n\\s*+\\[[^\\[\\],;\\n]*+])|[\\])}](?= *+(?:\\n|$))");

  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?:if|elseif|elif|else|fi|for(?=.*(?:=|\\(| in ))|while|do|od|repeat|until|switch|case|try|catch|except|end\\w*+"
              + "|function|def|class|load|run|source|global|break|continue)\\b(?! +[-\\d.]+ +[-\\d.])");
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

  private static final int MAX_OPEN = 100;

  private final String text;
  private final Dialect dialect;
  private final Found found = new Found();
  private final Scope scope;
  private final Scope cells;
  private final Workspace workspace;
  private final Statements statements;
  private final Tokens tokens;

  /** The prompted statements that could not be computed and whose value has not been printed. */
  private final Map<String, InvalidInputException> open = new LinkedHashMap<>();

  private @Nullable String awaited;
  private boolean prompted;
  private boolean muted;
  private String assigned = "";
  private int at;
  private int runStart = -1;
  private int counted;
  private int line = 1;

  private ScriptReader(String text, Dialect dialect) {
    this.text = text;
    this.dialect = dialect;
    scope = new Scope(found, text.length());
    cells = new Scope(found, text.length());
    workspace = new Workspace(scope);
    statements = new Statements(text, dialect, scope, workspace);
    tokens = statements.tokens();
  }

  /** Whether the start of a text has a prompt, or a bracket where a matrix would open. */
  public static boolean recognises(String head) {
    return SIGNS_OF_SCRIPT.matcher(head).find();
  }

  public static MatrixSet read(String text, Dialect dialect) {
    return new ScriptReader(text, dialect).read();
  }

  private MatrixSet read() {
    for (skipSpace(); at < text.length(); skipSpace()) {
      nextLine();
    }
    endRun();
    if (!open.isEmpty()) {
      throw open.values().iterator().next();
    }
    Members.collect(workspace, scope, dialect);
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
    } else if (isStatement(text.substring(at, end))) {
      endRun();
      prompted = false;
      tokens.continueWith(null);
      statements();
    } else {
      runStart = runStart >= 0 ? runStart : startsLine() ? text.lastIndexOf('\n', at) + 1 : at;
      at = end;
    }
  }

  private void prompt() {
    MatchResult prompt = matcher(PROMPT);
    tokens.continueWith(prompt.group().matches("(?:gap)?>") ? ANGLE : DOTS);
    at = prompt.end();
    prompted = true;
    muted = false;
    awaited = null;
    workspace.forgetShown();
    String command = text.substring(at, lineEnd(at)).strip();
    boolean quotation =
        prompt.group().equals(">") && command.contains(" ") && !isStatement(command);
    if (!quotation && !command.isEmpty()) {
      statements();
    }
  }

  /** Evaluates the statements up to the end of a line. */
  private void statements() {
    boolean matrices = false;
    int start = at;
    try {
      if (sees(SIGN_FIRST) && !prompted) {
        throw Datum.uncomputed("a sum over two lines");
      }
      for (tokens.moveTo(at);
          tokens.kind() != Tokens.Kind.LINE && tokens.kind() != Tokens.Kind.END; ) {
        start = tokens.start();
        assigned = tokens.match(Statements.TARGET).map(target -> target.group(1)).orElse("");
        checkNotOpen(start);
        Output output = statements.evaluate(lineAt(start), prompted);
        matrices |= output == Output.MATRICES;
        if (!prompted
            && output != Output.OTHER
            && (assigned.isEmpty() || assigned.equals(awaited))) {
          arrived();
        }
        while (tokens.take(";") || tokens.take(",") || tokens.take(":") || takesFullStop()) {
          start = tokens.start();
        }
      }
      at = tokens.start();
      muted = prompted && !matrices;

    } catch (InvalidInputException e) {
      InvalidInputException located =
          Lines.locate(
              lineAt(Math.max(start, Math.min(tokens.start(), text.stripTrailing().length() - 1))),
              e);
      if (prompted) {
        await(start, located);
      } else if (awaited != null
          && open.containsKey(awaited)
          && PROMPT
              .matcher(text)
              .region(Math.min(text.length(), lineEnd(start) + 1), text.length())
              .lookingAt()) {
        // The value stays unknown, and a later prompt may still print what it holds.
        at = lineEnd(start);
      } else {
        throw located;
      }
    }
  }

  private boolean takesFullStop() {
    return text.substring(tokens.start(), Math.min(text.length(), tokens.start() + 3))
            .matches("(?s)\\.(?:\\n.*| ?\\n| ?)")
        && tokens.take(".");
  }

  /** A value that was not computed is no parameter. */
  private void checkNotOpen(int start) {
    if (prompted && !open.isEmpty()) {
      words(start).stream()
          .filter(open::containsKey)
          .findFirst()
          .ifPresent(
              name -> {
                throw new InvalidInputException(Lines.quoted(name) + " is not known");
              });
    }
  }

  /** What cannot be computed may still be printed, unless it may change a matrix in place. */
  private void await(int start, InvalidInputException failure) {
    List<String> words = words(start);
    boolean plain =
        !assigned.isEmpty()
            && text.substring(start, lineEnd(start)).matches("\\w++\\s*+(?::?=|<-).*");
    if (open.size() >= MAX_OPEN || (!plain && words.stream().anyMatch(workspace::holdsMatrices))) {
      throw failure;
    }
    at = lineEnd(start);
    Remarks.takeField(text.substring(start, at), found);
    found.passOver(lineAt(start), text.substring(start, at));
    InvalidInputException cause = failure;
    for (String word : words) {
      InvalidInputException earlier = open.remove(word);
      cause = earlier != null && cause == failure ? earlier : cause;
    }
    workspace.remove(assigned);
    workspace.forgetShown();
    awaited = plain ? assigned : "#" + start;
    open.put(awaited, cause);
  }

  private void arrived() {
    if (awaited != null) {
      open.remove(awaited);
    }
  }

  private List<String> words(int start) {
    return Statements.NAME
        .matcher(text)
        .region(start, lineEnd(start))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  /** The answer to a prompt that gives no matrix is passed over, up to the next statement. */
  private boolean isMuted(String content) {
    Matcher target = Statements.TARGET.matcher(content);
    muted &=
        target.lookingAt()
            ? target.group(1).equals(assigned) || target.group(1).equals("ans")
            : !Statements.LITERAL.matcher(content).find();
    return muted;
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
        || sees(LIVE_SHAPE)) {
      return false;
    } else if (code.matches(".*(?:[^*]\\*|:=|[^=]=)|\\w++:")) {
      return operandBelow || code.endsWith(":=");
    }
    Matcher word = FIRST_WORD.matcher(code);
    return code.startsWith("%")
        || code.startsWith("#")
        || (CODE.matcher(code).find() && !RULE_OR_ROW.matcher(code).matches())
        || KEYWORD.matcher(code).lookingAt()
        || CALL.matcher(code).lookingAt()
        || Statements.isCommand(code)
        || (word.lookingAt() && scope.has(word.group(1)));
  }

  private void endRun() {
    if (runStart >= 0) {
      int first = lineAt(runStart);
      TableReader.read(
          text.substring(runStart, at),
          first,
          cells,
          true,
          (name, matrix) -> {
            String given =
                name.isEmpty()
                        && awaited != null
                        && open.containsKey(awaited)
                        && !awaited.startsWith("#")
                    ? awaited
                    : name;
            statements.printed(
                new Binding(given, new Datum.Grid(matrix, Datum.Kind.ARRAY), first, true));
            arrived();
          });
      runStart = -1;
    }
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
