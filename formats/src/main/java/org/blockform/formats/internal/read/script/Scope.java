package org.blockform.formats.internal.read.script;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;
import org.blockform.formats.internal.read.source.Typography;
import org.jspecify.annotations.Nullable;

/** What a name means: a variable, or else a constant of the dialect, or else a parameter. */
public final class Scope {
  private static final Pattern MODULE =
      Pattern.compile(
          "(?:(?:np|numpy|c?math|sympy|sp|sym?|scipy|sparse|linalg|torch|qutip|qt|pd|pandas|as"
              + "|LinearAlgebra|Matrix|base)(?:\\.|::|:-))++");
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)na|none|null|nothing|missing|undef(?:ined)?|indeterminate|z?oo|fail|sqrt|root|mod");
  private static final Pattern ZETA = Pattern.compile("zeta_?([3-9]|[1-9]\\d{1,3})");
  private static final Pattern RING =
      Pattern.compile("ZZ|QQ|RR|CC|SR|RDF|CDF|QQbar|Rationals|Integers|Cyclotomics");
  private static final int REMEMBERED = 4096;
  private static final int MAX_DEPTH = 100;

  public final Found found;
  final Scalars scalars;
  private final Map<String, Datum> variables = new HashMap<>();
  private final Set<String> read = new HashSet<>();
  private final Set<String> declared = new HashSet<>();
  private final Set<String> units = new HashSet<>();
  private final Map<String, Value> entries = new HashMap<>();
  private final Map<Long, Value> generators = new HashMap<>();
  private boolean doubtfulUnit;
  private int depth;

  public Scope(Found found, int textLength) {
    this.found = found;
    scalars = new Scalars(found, textLength);
  }

  /** The name without its module, as sqrt for np.sqrt. */
  static String bare(String name) {
    Matcher module = MODULE.matcher(name);
    return module.lookingAt() ? name.substring(module.end()) : name;
  }

  /** One entry by itself. Equal expressions share one value, and so the work of rounding it. */
  public Value entry(String text, Dialect dialect) {
    if (Numerals.isNumber(text)) {
      return Scalars.literal(text);
    }
    Value value = entries.get(text);
    if (value == null) {
      value = Parser.entry(Typography.ascii(text), dialect, this);
      // Z(p) must name its field each time.
      if (entries.size() < REMEMBERED && !text.contains("Z(")) {
        entries.put(text, value);
      }
    }
    return value;
  }

  /** The number that a text spells; absent if it is words, or has an unknown name. */
  public Optional<Value> constant(String text, Dialect dialect) {
    long modulus = found.modulus();
    try {
      Value value = entry(text.strip(), dialect);
      if (value.symbols().isEmpty()) {
        return Optional.of(value);
      }
    } catch (InvalidInputException e) {
      String message = String.valueOf(e.getMessage());
      if (message.contains("past the limit")
          || message.contains("is ambiguous")
          || message.contains("prime field")) {
        throw e;
      }
    }
    // Words such as "Z(3) symmetry" name no field.
    found.restoreModulus(modulus);
    return Optional.empty();
  }

  /** The same, for a text before a matrix, in which a sum would lack brackets. */
  public Value factor(String text, Dialect dialect) {
    Optional<Value> factor = constant(text, dialect);
    // A copy from MATLAB's live editor turns 10³ into 103.
    if (text.strip().matches("10[2-9]")
        || factor.isEmpty()
        || !entry(text.strip() + "*0", dialect).isZero()) {
      throw Datum.uncomputed(Lines.quoted(text.strip()) + " beside a matrix");
    }
    return factor.get();
  }

  /** Counts the brackets around an expression, also those around a text that it stands in. */
  void nest(int step) {
    depth += step;
    if (depth > MAX_DEPTH) {
      depth -= step;
      throw new InvalidInputException("brackets nest past the limit of " + depth);
    }
  }

  /** GAP's Z(q). */
  Value generator(long order) {
    found.modulo(order);
    return generators.computeIfAbsent(order, Fields::generator);
  }

  /** The order of the GF(pᵏ) with k > 1 that a name stands for, or a header gave; otherwise 0. */
  long extensionField(String name) {
    long order =
        peek(name) instanceof Datum.Ring ring ? ring.modulus() : has(name) ? 0 : found.modulus();
    return order > 0 && !LongMath.isPrime(order) ? order : 0;
  }

  boolean has(String name) {
    return variables.containsKey(name);
  }

  Set<String> variables() {
    return Set.copyOf(variables.keySet());
  }

  @Nullable Datum peek(String name) {
    return variables.get(name);
  }

  /** Sets a variable, or with null removes it. */
  void set(String name, @Nullable Datum value) {
    entries.clear();
    if (value == null) {
      variables.remove(name);
    } else {
      variables.put(name, value);
    }
  }

  void declare(String name) {
    if (name.equals("i") || name.equals("pi")) {
      throw new InvalidInputException(name + " cannot be a parameter; give it another name");
    }
    declared.add(name);
    set(name, new Datum.Scalar(Value.symbol(name)));
  }

  /** Whether it has a name that nothing defines, and that may thus stand for a matrix. */
  boolean isUndeclared(Value value) {
    return value.symbols().stream().anyMatch(name -> !declared.contains(name));
  }

  /** The variables that were read since the last call. */
  Set<String> takeRead() {
    Set<String> names = Set.copyOf(read);
    read.clear();
    return names;
  }

  Datum lookUp(String given, Dialect dialect) {
    Datum variable = variables.get(given);
    if (variable instanceof Datum.Unknown) {
      throw new InvalidInputException(Lines.quoted(given) + " is not known; write out its value");
    } else if (variable != null) {
      read.add(given);
      return variable;
    }
    String name = bare(given);
    boolean qualified = !name.equals(given);
    if (dialect.isUnit(name) || name.equals("\\[ImaginaryI]")) {
      units.add(name);
      doubtfulUnit |= dialect != Dialect.ENTRY && dialect != Dialect.MATLAB;
      if (dialect == Dialect.MATLAB && !name.equals("i")) {
        found.note(name + " is the imaginary unit");
      }
      return new Datum.Scalar(Value.I);
    } else if (name.matches("pi|Pi|PI|π|\\\\\\[Pi]")
        || dialect.isEuler(name)
        || (qualified && name.equalsIgnoreCase("e"))) {
      return new Datum.Scalar(name.matches("[eEℯ]") ? Scalars.EULER : Value.PI);
    } else if (name.matches("(?i)true|false") || (dialect == Dialect.R && name.matches("[TF]"))) {
      return new Datum.Scalar(name.matches("[tT].*") ? Value.ONE : Value.ZERO);
    } else if (RING.matcher(name).matches()) {
      return new Datum.Ring(0, 0);
    } else if (name.matches("(?:u?int|float|complex|bool|double|Int|Float|ComplexF)\\d*+")) {
      return new Datum.Text(name);
    }
    return new Datum.Scalar(symbol(name, qualified, dialect));
  }

  private Value symbol(String name, boolean qualified, Dialect dialect) {
    Matcher zeta = ZETA.matcher(name);
    OptionalLong field = found.fieldOf(name);
    if (field.isPresent()) {
      found.note(name + " is Z(" + field.getAsLong() + "), a root of the Conway polynomial");
      return generator(field.getAsLong());
    } else if (dialect.has(Dialect.Trait.ZETA) && zeta.matches()) {
      found.note(name + " is E(" + zeta.group(1) + ")");
      return Value.rootOfUnity(Integer.parseInt(zeta.group(1)));
    } else if (name.matches("(?i)nan|inf|(?:complex)?infinity")) {
      return Value.parse(name);
    } else if (qualified
        || name.matches("i|.*[.$:].*")
        || MISSING.matcher(name).matches()
        || (name.equals("I") && dialect != Dialect.R)) {
      throw new InvalidInputException(
          Lines.quoted(name)
              + (name.equals("I")
                  ? " may be an identity block or the imaginary unit; write out the entries"
                  : " is not a number; write out its value"));
    }
    return Value.symbol(name.replaceAll("[\\\\\\[\\]]", ""));
  }

  /** The set, unless one of its parameters or imaginary units may mean something else. */
  public MatrixSet checked(MatrixSet set) {
    if (entries.isEmpty() && units.isEmpty() && variables.isEmpty()) {
      return set;
    }
    for (String name : set.parameters()) {
      if (set.names().contains(name) || (has(name) && !declared.contains(name))) {
        throw new InvalidInputException(
            Lines.quoted(name)
                + " stands in an entry and is defined elsewhere; write out its value");
      } else if (units.contains("j")
          || (units.contains("i") && name.equals("h") && set.parameters().contains("f"))) {
        throw new InvalidInputException(
            (units.contains("j") ? "j" : "i")
                + " may be a parameter or the imaginary unit; rename it, or write 1i");
      }
    }
    if (!units.contains("i") || !doubtfulUnit || set.parameters().isEmpty()) {
      return set;
    }
    List<String> notes = new ArrayList<>(set.notes());
    notes.add("i is the imaginary unit, and no parameter; rename it if it is one");
    return set.withNotes(notes);
  }
}
