package org.blockform.formats.internal.read.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.read.script.Datum.Scalar;
import org.blockform.formats.internal.read.script.Tokens.Kind;
import org.blockform.formats.internal.read.script.Workspace.Binding;
import org.blockform.formats.internal.read.source.Lines;

/** Evaluates one statement: an assignment, an expression, or a command that changes no matrix. */
public final class Statements {
  public static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]*+");

  /** A name or several, an index into a list of matrices, and the sign of assignment. */
  static final Pattern TARGET =
      Pattern.compile(
          "(?:(?:const|local|global|let) ++)?+(\\p{L}[\\p{L}\\d_.$]*+(?: *+, *+\\p{L}\\w*+){0,99}+)"
              + "(?:(?:\\[\\[?|\\{|\\(:, ?:, ?|\\()(?:1, ?(?=\\d++}))?[\"']?(\\w++)[\"']?(?:]]?|[})]))?+"
              + "[ \\t]*+(:=|=(?!=)|<-|:(?=\\s*+[\\[{]))\\s*+");

  private static final String CALL = "(?= ?[(\\[])";
  private static final Pattern SETUP =
      Pattern.compile(
          "(?:import|from|using) [\\w., *:]++(?:\\([\\w\\s,]*+\\))?+|(?:format|pkg load|warning o|close|more o)[\\w ]*+(?=[;,%#\\n]|$)"
              + "|local [\\w, ]++(?=;)|save [-\\w. ]++|clc\\b|(?:quit|QUIT|exit)\\b(?=[;()\\s]*+$)|if __name__ == .__main__.:"
              + "|(?:with|library|require|LoadPackage|Needs|interface|options|rng|set\\.seed|SetSeed|SizeScreen|figure|spy|imagesc|writematrix|csvwrite|dlmwrite|Export|PrintTo"
              + "|[\\w.]*?(?:set_printoptions|init_printing|seed|set_option|save(?:z|txt|mat)?)|plt\\.\\w++)"
              + CALL);
  private static final Pattern PRINT =
      Pattern.compile(
          "(?:\\w++\\.)?(?:[Pp]rint(?:f|ln|Array)?|[lp]print|pretty(?:_print)?|fprintf|disp|celldisp|[Dd]isplay|[Ss]how|View)"
              + CALL
              + "|(?:print|@show) [\\w, \"]++");
  private static final Pattern QUERY =
      Pattern.compile(
          "(?:(?:\\w++\\.)*?(?i:size|length|len|dim|dimensions?|dimensionsmat|order|det|determinant(?:mat)?|rank(?:mat)?|trace"
              + "|norm|eig|eigvalsh?|eigenvalues|eigenvals|type|typeof|class|parent|allclose|is_?[a-z]++)|assert|stopifnot)"
              + CALL
              + "|\\w++\\.(?:shape|dtype)\\b|whos?\\b|assert [^;\\n]*+");
  private static final Pattern CLEAR =
      Pattern.compile(
          "(?:clear(?:vars)?|restart|del)\\b((?: ++\\w++(?:,(?= *+\\w++ *+(?:[,;\\n]|$)))?)*+)|rm\\(list *= *ls\\(\\)\\)|(?:Clear(?:All)?|Remove)\\[\"Global`\\*\"]|(?:rm\\(|Clear(?:All)?\\[|Unbind\\()([\\w, ]++)[)\\]]");
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?:syms|@variables|@syms) ([\\p{L}\\w ,]++)|(?:\\w++\\.)?var\\([\"']([\\w ,]++)[\"'][^()]*+\\)"
              + "|([\\p{L}\\w ,]+?)(?<! ) *+:?= *+(?:\\w++\\.)?(?:symbols|Symbol|var|Indeterminate)\\([^=\\n;]*?(?:, *+\\w++=True)*+\\)(?=[ ;]*+(?:#|\\n|$))"
              + "|\\w++\\.?<([\\w, ]++)> *+:?= *+(?:PolynomialRing\\(.*\\)|[\\w()]++\\[])");
  private static final Pattern REAL =
      Pattern.compile("\\b(?:real|positive|integer|rational)\\b(?!=F)");
  private static final Pattern EXTENSION =
      Pattern.compile("(\\w++)\\.?<(\\w++)> *+:?= *+((?:GF|FiniteField|GaloisField)\\([^()]*+\\))");
  private static final Pattern CYCLOTOMIC =
      Pattern.compile("(\\w++)\\.?<(\\w++)> *+:?= *+CyclotomicField\\((\\d{1,4})\\)");
  private static final Pattern DEFINITION =
      Pattern.compile(
          "def \\w++\\(\\):|function (?:(?:\\w++|\\[[\\w, ]++]) *+= *+)?\\w++(?:\\(\\))?+(?=[ \\t]*+\\n)");
  private static final Pattern END = Pattern.compile("end(?:function)?\\b(?=\\s*+$)");
  private static final Pattern RETURN = Pattern.compile("return\\b");
  private static final Pattern SIDE_EFFECT =
      Pattern.compile("<-|:=|\\w!\\(|\\.(?:sort|fill|resize)\\w*+\\(");

  /** The start of a matrix that is written out. */
  static final Pattern LITERAL = Pattern.compile("[\\[{]\\s*+[\\[{]|\\[[^\\[\\]\"]*;");

  /** What a statement may make its program print. */
  enum Output {
    /** Nothing that is a matrix of the set. */
    OTHER,
    /** Lists or permutations. */
    LISTS,
    /** Matrices, perhaps. */
    MATRICES
  }

  private final String text;
  private final Dialect dialect;
  private final Scope scope;
  private final Workspace workspace;
  private final Parser parser;
  private final Tokens tokens;
  private boolean inFunction;
  private String loneNumber = "";

  Statements(String text, Dialect dialect, Scope scope, Workspace workspace) {
    this.text = text;
    this.dialect = dialect;
    this.scope = scope;
    this.workspace = workspace;
    parser = new Parser(text, dialect, scope);
    tokens = parser.tokens;
  }

  Tokens tokens() {
    return tokens;
  }

  /** Whether a text starts with a command that is known. */
  static boolean isCommand(String line) {
    return Stream.of(SETUP, CLEAR, DECLARATION, DEFINITION, RETURN, QUERY, PRINT)
        .anyMatch(pattern -> pattern.matcher(line).lookingAt());
  }

  /** Evaluates the statement at the token, and leaves the token behind it. */
  Output evaluate(int line, boolean prompted) {
    int start = tokens.start();
    boolean assigns = tokens.sees(TARGET);
    if (declaration()) {
      return Output.OTHER;
    } else if (!assigns && (harmless(SETUP) || harmless(QUERY) || clear() || function())) {
      scope.found.passOver(line, text.substring(start, tokens.start()));
      return Output.OTHER;
    } else if (!assigns && harmless(PRINT)) {
      NAME.matcher(text)
          .region(start, tokens.start())
          .results()
          .map(name -> scope.peek(name.group()))
          .filter(Objects::nonNull)
          .forEach(workspace::show);
      return Output.MATRICES;
    }
    tokens.take(RETURN);
    Optional<MatchResult> target = tokens.match(TARGET).map(Matcher::toMatchResult);
    String base = target.map(found -> found.group(1)).orElse("");
    String name = base + target.map(found -> found.group(2)).orElse("");
    try {
      return assignment(target, base, name, line, prompted);
    } catch (InvalidInputException e) {
      String place = parser.brackets.takePlace();
      String matrix =
          name.isEmpty() && place.isEmpty() && Tokens.step(text.charAt(start)) == 0
              ? ""
              : "matrix " + shortened(scope.found.name(name, workspace.count())) + ": ";
      throw new InvalidInputException(matrix + place + e.getMessage(), e);
    }
  }

  /** Takes a value that is no statement's, such as a table. */
  void printed(Binding binding) {
    checkNoFactor(binding.name(), Set.of());
    workspace.put(binding, Set.of());
  }

  private Output assignment(
      Optional<MatchResult> target, String base, String name, int line, boolean prompted) {
    target.ifPresent(found -> tokens.moveTo(found.end()));
    parser.skipLines();
    scope.takeRead();
    Optional<StackedRows> stack =
        prompted
            ? Optional.empty()
            : StackedRows.at(text, tokens.start(), target.isPresent(), dialect, scope);
    if (stack.isPresent()) {
      tokens.moveTo(stack.get().end());
      printed(new Binding(name + stack.get().name(), stack.get().value(), line, true));
      return Output.MATRICES;
    }
    List<Datum> values = new ArrayList<>();
    String[] names = name.split(" *, *", -1);
    do {
      values.add(parser.statement(target.filter(found -> found.group(3).equals(":=")).isPresent()));
    } while (values.size() < names.length && tokens.take(","));
    Set<String> read = scope.takeRead();
    Datum value = values.get(0);
    if (values.size() < names.length) {
      throw Datum.uncomputed("an assignment to several names");
    } else if (isPart(base, name, value)) {
      throw Datum.uncomputed("a change to a part of a matrix");
    } else if (name.isEmpty()
        && value instanceof Scalar scalar
        && (!prompted || scope.isUndeclared(scalar.value()))) {
      throw new InvalidInputException(
          "expected a matrix such as A = [1 2; 3 4], but found "
              + Lines.quoted(scalar.value().toString())
              + "; start a remark with #");
    }
    checkEnd(name.isEmpty() && !(value instanceof Scalar));
    checkNoFactor(name, read);
    for (int k = 0; k < names.length; k++) {
      workspace.put(new Binding(names[k], values.get(k), line, false), read);
      if (prompted || (name.isEmpty() && !read.isEmpty())) {
        workspace.show(values.get(k));
      }
    }
    boolean lone =
        value instanceof Scalar scalar
            && !prompted
            && !tokens.is(";")
            && !scalar.value().toString().matches("\\d++");
    loneNumber = lone ? name : "";
    return Workspace.matrices(value).findAny().isPresent()
        ? Output.MATRICES
        : value instanceof Scalar || value instanceof Datum.Text ? Output.OTHER : Output.LISTS;
  }

  /** A{1} and A(:,:,1) add a matrix to a list, but A(1), A[1] and A.x may change one. */
  private boolean isPart(String base, String name, Datum value) {
    Datum owner = scope.peek(base.split("[.$]", -1)[0]);
    boolean indexed = !name.equals(base);
    return (indexed
            && (value instanceof Scalar
                || (value instanceof Datum.Row && !name.isEmpty() && owner != null)))
        || ((indexed || base.matches(".*[.$].*"))
            && owner != null
            && !(owner instanceof Datum.Items list && list.items().isEmpty()));
  }

  private void checkNoFactor(String name, Set<String> read) {
    String number = loneNumber;
    loneNumber = "";
    if (name.isEmpty() && !number.isEmpty() && !read.contains(number)) {
      throw Remarks.mayBeFactor(number);
    }
  }

  /** Another statement may follow after a space, but behind a name a bracket may be a factor. */
  private void checkEnd(boolean bracketMayFollow) {
    boolean another =
        tokens.spaced()
            && (tokens.sees(TARGET) || (bracketMayFollow && (tokens.is("[") || tokens.is("{"))));
    if (!another
        && tokens.kind() != Kind.LINE
        && tokens.kind() != Kind.END
        && !(tokens.kind() == Kind.MARK && ",;:.".contains(tokens.token()))) {
      throw new InvalidInputException(
          tokens.shown()
              + " cannot be computed here; write out the entries, or start a remark with #");
    }
  }

  /** Passes over a command, with its arguments unless they hold a matrix or change one. */
  private boolean harmless(Pattern command) {
    Optional<Integer> head = tokens.match(command).map(Matcher::end);
    if (head.isEmpty()
        || (tokens.kind() == Kind.NAME && command != QUERY && scope.has(tokens.token()))) {
      return false;
    }
    int end = head.get();
    end += text.startsWith(" (", end) ? 1 : 0;
    int opening = end;
    char quote = 0;
    for (int depth = 0;
        end < text.length() && (depth > 0 || (end == opening && Tokens.step(text.charAt(end)) > 0));
        end++) {
      char c = text.charAt(end);
      depth += quote == 0 ? Tokens.step(c) : 0;
      quote =
          c == quote || c == '\n'
              ? 0
              : quote == 0
                      && (c == '"' || (c == '\'' && "(, =f".indexOf(text.charAt(end - 1)) >= 0))
                  ? c
                  : quote;
      if (depth > 0 && end + 1 == text.length()) {
        return false;
      }
    }
    String arguments = text.substring(opening, end);
    if (SIDE_EFFECT.matcher(arguments).find()
        || (command == PRINT && LITERAL.matcher(arguments).find())) {
      return false;
    }
    tokens.moveTo(end);
    checkEnd(false);
    return true;
  }

  private boolean declaration() {
    Optional<MatchResult> finite = tokens.match(EXTENSION).map(Matcher::toMatchResult);
    if (finite.isPresent()
        && Parser.whole(finite.get().group(3), dialect, scope) instanceof Datum.Ring ring) {
      scope.set(finite.get().group(1), ring);
      scope.set(finite.get().group(2), new Scalar(scope.generator(ring.modulus())));
      tokens.moveTo(finite.get().end());
      return true;
    }
    Optional<MatchResult> field = tokens.match(CYCLOTOMIC).map(Matcher::toMatchResult);
    if (field.isPresent()) {
      scope.set(field.get().group(1), new Datum.Ring(0, 0));
      scope.set(
          field.get().group(2), Parser.whole("E(" + field.get().group(3) + ")", dialect, scope));
      tokens.moveTo(field.get().end());
      return true;
    }
    Optional<MatchResult> match = tokens.match(DECLARATION).map(Matcher::toMatchResult);
    match.ifPresent(
        found -> {
          Remarks.takeField(found.group(), scope.found);
          names(found).stream()
              .filter(name -> !name.matches("real|positive|integer|rational"))
              .forEach(
                  name -> {
                    workspace.remove(name);
                    scope.declare(name);
                    if (REAL.matcher(found.group()).find()) {
                      scope.scalars.declareReal(name);
                    }
                  });
          if (found.group(4) != null) {
            scope.set(found.group().split("\\W", -1)[0], new Datum.Ring(0, 0));
          }
          tokens.moveTo(found.end());
        });
    return match.isPresent();
  }

  private boolean clear() {
    Optional<MatchResult> match = tokens.match(CLEAR).map(Matcher::toMatchResult);
    if (match.isPresent()) {
      List<String> names = names(match.get());
      if (names.stream().allMatch(name -> name.matches("all|variables"))) {
        if (workspace.count() > 0) {
          throw new InvalidInputException(
              "this clears the matrices before it; remove them, or this line");
        }
        names = workspace.bindings().stream().map(Binding::name).toList();
      }
      names.forEach(workspace::remove);
      tokens.moveTo(match.get().end());
      checkEnd(false);
    }
    return match.isPresent();
  }

  /** One function without arguments is read as a script. */
  private boolean function() {
    boolean found = tokens.take(inFunction ? END : DEFINITION).isPresent();
    inFunction |= found;
    return found;
  }

  static String shortened(String name) {
    return name.length() > 40 ? name.substring(0, 40) + "..." : name;
  }

  private static List<String> names(MatchResult match) {
    StringBuilder all = new StringBuilder();
    for (int group = 1; group <= match.groupCount(); group++) {
      all.append(Objects.toString(match.group(group), ""));
    }
    return NAME.matcher(all).results().map(MatchResult::group).toList();
  }
}
