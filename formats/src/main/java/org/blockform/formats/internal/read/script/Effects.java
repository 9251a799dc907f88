package org.blockform.formats.internal.read.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a statement that is not understood may do, as far as its text and its language tell. */
final class Effects {
  private static final String NAME = Statements.NAME.pattern();
  private static final String CONSTRUCTOR =
      "(?i:array|matri[xc]\\w*+|mat|tensor|qobj|structure|\\w*?group\\w*+|perm\\w*+|cycles|diag\\w*+"
          + "|[rc]bind|reshape|dataframe)";

  /** Lists of lists, rows between semicolons, or numbers that a constructor starts with. */
  private static final Pattern MATRIX =
      Pattern.compile(
          "(?<![\\w\\]])\\[\\s*+[\\[(]|\\{\\s*+\\{|\\[[^\\[\\]\"]*[;\\n]|[⎡⎢]|\\n *+\\[?[-\\d.]++[ ,]++[-\\d., ]++]?\\n|<<?-?\\d++ ?[,|]"
              + "|(?<![\\w])"
              + CONSTRUCTOR
              + "[(\\[<][^\\n]{0,60}?(?:[\\[{]|\\bc\\(|(?<!\\w)\\()\\s*+-?[\\d.]");

  private static final Pattern ASSIGNED_MATRIX =
      Pattern.compile(
          "(?:(?<![=<>!~])=|<-)\\s*+-?(?:[\\[{<]|[\\w.]{0,30}?(?:"
              + CONSTRUCTOR
              + "|eye|zeros|ones|kron)[(\\[<])");
  private static final Pattern WORD =
      Pattern.compile("(?<![\\p{L}_]|[\\p{L}_]\\d{0,9}[.$\\d]|[)\\]]\\.)" + NAME);
  private static final Pattern SELECTOR = Pattern.compile("[.$]" + NAME);
  private static final Pattern SIGN =
      Pattern.compile(" *+(?:([-+*/^%@.&|]{1,3}+=|\\+\\+|--(?![\\w(]))|:?=(?!=)|<<?-)");
  private static final String OTHERS = "(?:[, ] *+(?:" + NAME + "|[~_])){0,99}+ *+";
  private static final Pattern BARE_TARGETS = Pattern.compile("(?=,)" + OTHERS + ":?=(?!=)");
  private static final Pattern LISTED_TARGETS = Pattern.compile(OTHERS + "[\\])}] *+(:?=(?!=)|<-)");
  private static final Pattern EQUATION =
      Pattern.compile("[^=<\\n]*?[\\w)'] *+[-+*/^][^=\\n]++=.*+");
  private static final Pattern LOOP =
      Pattern.compile("\\bfor *+\\(?([\\w, ]+?) *(?::?=| in | from )");
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?s)(?:(?:def|class|function|procedure) (?:[^=(\\n]*+= *+)?+|(?=\\w++ *+(?::?=|<-) *+"
              + "(?:function|proc|lambda|@|\\w++ *+->))|(?=\\w++[(\\[] *+\\p{L}\\w*+[\\w, ]*+[)\\]] *+:?=[^=]))("
              + NAME
              + ").*+");
  private static final Pattern IN_PLACE =
      Pattern.compile(
          "\\w!\\(|(?i:in_?place)(?! *+= *+[Ff]alse)|Destructive|\\bout *+=|overwrite|[(,] *+~\\p{L}"
              + "|(?:Append|Prepend|Add)To\\[|(?:Times|Divide)By\\[|SubtractFrom\\[");
  private static final Pattern RIGHTWARD = Pattern.compile("->>? *+(" + NAME + ")");
  private static final Pattern EVALUATION = Pattern.compile("\\b(?:eval|exec|assign)\\w*+\\(\"");
  private static final Pattern CALL =
      Pattern.compile("(?:[^=]*+(?<![=<>!~])=|.*<-)? *+(?:[\\w.:$-]|[(\\[] *+[)\\]])*+\\s*+");
  private static final Pattern CALLEE = Pattern.compile("[\\p{L}\\d_.]++$");

  /** All the names in it, but those of members. */
  final Set<String> names = new LinkedHashSet<>();

  /** The variables that get a new value. */
  final Set<String> assigned = new LinkedHashSet<>();

  /** The variables of which it may change a part, and so any other name of that. */
  final Set<String> changed = new LinkedHashSet<>();

  /** Counters of loops, and functions that it defines. */
  final Set<String> auxiliary = new LinkedHashSet<>();

  private final String code;
  private final String outer;
  private final Dialect dialect;
  private final Scope scope;
  private final Predicate<String> mutable;
  private final int[] openers;
  private final int[] closers;

  /** Only a variable that is {@code mutable} can be changed by a function that is given it. */
  Effects(Extents.Extent extent, Dialect dialect, Scope scope, Predicate<String> mutable) {
    code = extent.code().strip();
    outer = outerLevel(code);
    this.dialect = dialect;
    this.scope = scope;
    this.mutable = mutable.or(auxiliary::contains);
    openers = new int[code.length()];
    closers = new int[code.length()];
    pairBrackets();
    List<MatchResult> words = WORD.matcher(code).results().toList();
    words.forEach(word -> names.add(word.group()));
    Matcher definition = DEFINITION.matcher(code);
    if (definition.matches()
        && (!scope.has(definition.group(1))
            || (scope.peek(definition.group(1)) instanceof Datum.Unknown old
                && !old.mayBeMember()))) {
      auxiliary.add(definition.group(1));
      return;
    }
    LOOP.matcher(code).results().forEach(loop -> auxiliary.addAll(namesIn(loop.group(1))));
    boolean control = extent.block() || Prose.mayOpenBlock(code);
    if (control || outer.contains("<-") || !EQUATION.matcher(outer).matches()) {
      words.forEach(this::findTarget);
    }
    if (dialect == Dialect.R) {
      RIGHTWARD.matcher(outer).results().forEach(target -> assigned.add(target.group(1)));
    }
    if (IN_PLACE.matcher(code).find()) {
      names.stream().filter(this.mutable).forEach(changed::add);
    } else if (control || assigned.isEmpty()) {
      // A function whose value is kept is taken to be called for that.
      words.stream().filter(this::isExposed).forEach(word -> changed.add(word.group()));
    }
    if (changed.removeAll(auxiliary)) {
      // The counter of a loop may be another name of each matrix in its head.
      namesIn(code.lines().findFirst().orElse("")).stream().filter(mutable).forEach(changed::add);
    } else if (EVALUATION.matcher(code).find()) {
      changed.addAll(scope.variables());
    }
    assigned.removeAll(auxiliary);
  }

  /** Whether a text writes out a matrix or a permutation, which must then not be lost. */
  static boolean writesMatrix(String code) {
    return MATRIX.matcher(code).find() || ASSIGNED_MATRIX.matcher(outerLevel(code)).find();
  }

  /** A text with spaces for all that stands in brackets. */
  static String outerLevel(String code) {
    char[] outer = code.toCharArray();
    int depth = 0;
    for (int k = 0; k < outer.length; k++) {
      int after = Math.max(0, depth + Tokens.step(outer[k]));
      outer[k] = Math.min(depth, after) > 0 ? ' ' : outer[k];
      depth = after;
    }
    return new String(outer);
  }

  /** The function that gives its value, if that is one call or one word; otherwise empty. */
  String function() {
    List<String> words = namesIn(outer);
    return words.isEmpty()
        ? ""
        : CALL.matcher(outer).matches()
            ? words.get(words.size() - 1)
            : assigned.isEmpty() && Prose.hasWords(outer) ? words.get(0) : "";
  }

  /** As in "n = 3 sites": words, that name no variable. */
  boolean isRemark() {
    return Prose.hasWords(code.substring(code.indexOf('=') + 1))
        && code.equals(outer)
        && code.matches("\\w++ *+=[^=\\n]*+")
        && namesIn(code).stream().skip(1).noneMatch(scope::has);
  }

  private static List<String> namesIn(String text) {
    return Statements.NAME.matcher(text).results().map(MatchResult::group).toList();
  }

  private void pairBrackets() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int k = 0; k < code.length(); k++) {
      int step = Tokens.step(code.charAt(k));
      openers[k] = open.isEmpty() ? -1 : open.peek();
      if (step > 0) {
        open.push(k);
        closers[k] = code.length();
      } else if (step < 0 && !open.isEmpty()) {
        closers[open.pop()] = k + 1;
      }
    }
  }

  /** In brackets, a name before = is a keyword of a call, unless it is a variable. */
  private void findTarget(MatchResult word) {
    int opener = openers[word.start()];
    int end = afterSelectors(word.end());
    Matcher sign = SIGN.matcher(code).region(end, code.length());
    Matcher listed = LISTED_TARGETS.matcher(code).region(end, code.length());
    boolean inCall = opener > 0 && Character.isLetterOrDigit(code.charAt(opener - 1));
    boolean whole = end == word.end();
    if (sign.lookingAt()) {
      if (opener < 0 || code.charAt(opener) == '{' || !whole || scope.has(word.group())) {
        (whole && sign.group(1) == null ? assigned : changed).add(word.group());
      }
    } else if (opener < 0) {
      if (BARE_TARGETS.matcher(code).region(end, code.length()).lookingAt()) {
        (whole ? assigned : changed).add(word.group());
      }
    } else if (listed.lookingAt() && !inCall && !isIndex(opener)) {
      (whole ? assigned : changed).add(word.group());
    } else if (code.charAt(opener) == '(' && code.startsWith("<-", skipSpaces(closers[opener]))) {
      // R's diag(A) <- 0.
      if (word.start() == opener + 1 && !callee(opener).endsWith("names")) {
        changed.add(word.group());
      }
    }
    if (dialect == Dialect.R && code.startsWith("(", word.end()) && !scope.has(word.group())) {
      changed.remove(word.group());
    }
  }

  /** Whether a function gets the variable itself, in a language in which it may then change it. */
  private boolean isExposed(MatchResult word) {
    boolean shares = dialect.has(Dialect.Trait.SHARES);
    if (!mutable.test(word.group()) || !(shares || dialect == Dialect.PLAIN)) {
      return false;
    }
    int end = word.end();
    for (int next = afterSelector(end); next > end; next = afterSelector(end)) {
      if (code.charAt(end) == '.' && code.startsWith("(", next)) {
        return !Queries.changesNothing(code.substring(end + 1, next));
      }
      end = next;
    }
    int opener = openers[word.start()];
    while (opener >= 0 && callee(opener).isEmpty()) {
      opener = openers[opener];
    }
    String before = code.substring(Math.max(0, word.start() - 20), word.start()).strip();
    int after = skipSpaces(end);
    if (opener < 0
        || !before.matches("(?s)|.*[(\\[,=]")
        || after == code.length()
        || ",)]".indexOf(code.charAt(after)) < 0) {
      return false;
    }
    String function = callee(opener);
    return (shares || function.contains("."))
        && !function.endsWith(".append")
        && !Queries.changesNothing(function);
  }

  private boolean isIndex(int opener) {
    return opener > 0 && ")]}[".indexOf(code.charAt(opener - 1)) >= 0;
  }

  private String callee(int opener) {
    Matcher name = CALLEE.matcher(code.substring(Math.max(0, opener - 60), opener));
    return code.charAt(opener) == '(' && name.find() ? name.group() : "";
  }

  private int afterSelectors(int from) {
    int end = from;
    for (int next = afterSelector(end); next > end; next = afterSelector(end)) {
      end = next;
    }
    return end;
  }

  /** Behind one index or member. An index may follow a space, if an assignment follows it. */
  private int afterSelector(int at) {
    int first = skipSpaces(at);
    if (first < code.length() && Tokens.step(code.charAt(first)) > 0) {
      return first == at || SIGN.matcher(code).region(closers[first], code.length()).lookingAt()
          ? closers[first]
          : at;
    }
    Matcher member = SELECTOR.matcher(code).region(at, code.length());
    return member.lookingAt() ? member.end() : at;
  }

  private int skipSpaces(int from) {
    int at = from;
    while (at < code.length() && code.charAt(at) == ' ') {
      at++;
    }
    return at;
  }
}
