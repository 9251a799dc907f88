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
import org.blockform.formats.internal.read.source.Request;

/** Evaluates one statement: an assignment, an expression, or a declaration. */
public final class Statements {
  public static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]*+");

  /** A name or several, an index into a list of matrices, and the sign of assignment. */
  static final Pattern TARGET =
      Pattern.compile(
          "(?:(?:const|local|global|let) ++)?+(\\p{L}[\\p{L}\\d_.$]*+(?: *+, *+\\p{L}\\w*+){0,99}+)"
              + "(?:(?:\\[\\[?|\\{|\\(:, ?:, ?|\\()(?:1, ?(?=\\d++}))?[\"']?(\\w++)[\"']?(?:]]?|[})]))?+"
              + "[ \\t]*+(:=|=(?!=)|<-|:(?=\\s*+[\\[{]))\\s*+");

  private static final Pattern CLEAR =
      Pattern.compile(
          "(?:clear(?:vars)?|restart|del)\\b((?: ++\\p{L}\\w*+(?:,(?= *+\\w++ *+(?:[,;\\n]|$)))?)*+)(?= *+(?:[,;:%#\\n]|-\\p{L}|$))|rm\\(list *= *ls\\(\\)\\)|(?:Clear(?:All)?|Remove)\\[\"Global`\\*\"]|(?:rm\\(|Clear(?:All)?\\[|Unbind\\()([\\w, ]++)[)\\]]");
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
  private static final Pattern RETURN = Pattern.compile("return\\b");

  /** As Octave announces the printout of a symbolic matrix. */
  private static final Pattern SYMBOLIC = Pattern.compile("\\(sym \\d++\\*\\d++ matrix\\)");

  private static final Pattern IMAGES = Pattern.compile("\\s*+->\\s*+(?=\\[)");
  private static final Pattern GENERATORS = Pattern.compile("(?:Pcgs(?=\\()|(?=\\[))");

  /** The start of a matrix that is written out. */
  static final Pattern LITERAL = Pattern.compile("[\\[{]\\s*+[\\[{]|\\[[^\\[\\]\"]*;");

  /** What a statement may make its program print. */
  enum Output {
    /** Nothing that is new to the set, whatever it looks like. */
    DROPPED,
    /** No matrix. */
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
  private final Request request;
  private final Parser parser;
  private final Tokens tokens;
  private final boolean hasArrows;
  private String loneNumber = "";

  Statements(String text, Dialect dialect, Scope scope, Workspace workspace, Request request) {
    this.request = request;
    this.text = text;
    this.dialect = dialect;
    this.scope = scope;
    this.workspace = workspace;
    parser = new Parser(text, dialect, scope);
    tokens = parser.tokens;
    hasArrows = text.contains("->");
  }

  Tokens tokens() {
    return tokens;
  }

  /** Whether a text starts with a command that clears or declares variables. */
  static boolean isCommand(String line) {
    return Stream.of(CLEAR, DECLARATION).anyMatch(pattern -> pattern.matcher(line).lookingAt());
  }

  /** Evaluates the statement at the token, and leaves the token behind it. */
  Output evaluate(int line, boolean prompted) {
    int start = tokens.start();
    boolean assigns = tokens.sees(TARGET);
    if (declaration()) {
      return Output.OTHER;
    } else if (!assigns && clear()) {
      scope.found.passOver(line, text.substring(start, tokens.start()));
      return Output.OTHER;
    }
    boolean returned = tokens.take(RETURN).isPresent();
    Optional<MatchResult> target = tokens.match(TARGET).map(Matcher::toMatchResult);
    String base = target.map(found -> found.group(1)).orElse("");
    String name = base + target.map(found -> found.group(2)).orElse("");
    try {
      return assignment(target, name, line, prompted, returned);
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
    workspace.put(binding, Set.of(), false);
  }

  private Output assignment(
      Optional<MatchResult> target, String name, int line, boolean prompted, boolean returned) {
    int start = tokens.start();
    boolean call = tokens.kind() == Kind.NAME;
    long modulus = scope.found.modulus();
    String base = target.map(found -> found.group(1)).orElse("");
    target.ifPresent(found -> tokens.moveTo(found.end()));
    tokens.take(SYMBOLIC);
    passGenerators();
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
    String code = read.isEmpty() && !name.isEmpty() ? "" : text.substring(start, tokens.start());
    if (name.isEmpty() && !returned && isDropped(value, read, call, code)) {
      workspace.show(value);
      if (!workspace.onlyGathers(value, read)) {
        scope.found.restoreModulus(modulus);
        scope.found.passOverStatement(line, code);
        FieldWords.takeFromProse(code, scope.found);
      }
      return Output.DROPPED;
    }
    checkNoFactor(name, read);
    boolean label = target.filter(found -> found.group(3).equals(":")).isPresent();
    for (int k = 0; k < names.length; k++) {
      workspace.put(new Binding(names[k], values.get(k), line, false), read, label);
      if (!name.isEmpty() && dialect != Dialect.MATLAB && dialect != Dialect.R) {
        workspace.share(names[k], code);
      }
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

  /** A value without a name joins the set only if it is written out, or no matrix has a name. */
  private boolean isDropped(Datum value, Set<String> read, boolean call, String code) {
    boolean derived =
        read.stream()
            .anyMatch(name -> workspace.holdsMatrices(name) || value.equals(scope.peek(name)));
    boolean made = call && value instanceof Datum.Grid && workspace.hasNamedMatrices();
    return value instanceof Datum.Ring || ((derived || made) && !Effects.writesMatrix(code));
  }

  /** Of GAP's generators -> images, the images count. */
  private void passGenerators() {
    Optional<Integer> opening =
        hasArrows ? tokens.match(GENERATORS).map(Matcher::end) : Optional.empty();
    int end = opening.map(at -> Extents.closing(text, at)).orElse(-1);
    Matcher arrow = IMAGES.matcher(text);
    if (end > 0 && arrow.region(end, text.length()).lookingAt()) {
      tokens.moveTo(arrow.end());
    }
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
          FieldWords.takeFromCode(found.group(), scope.found);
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
        if (workspace.count() > 0 && !request.isSelective()) {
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
