package org.blockform.formats.internal.write;

import com.google.errorprone.annotations.Immutable;
import java.math.BigDecimal;
import java.util.List;

/** How each algebra system spells what a saved result needs. A {@code %s} takes an argument. */
enum AlgebraSystem {
  GAP(
      new Syntax("# %s", "%s := %s;;", "[%s]", "%s", "true", "false"),
      new Numbers("E(4)", "Sqrt(%s)", "E(%s)", "^", "%s/%s"),
      "Indeterminate(%2$s, \"%1$s\")",
      "[A-Z].*|and|atomic|break|continue|do|elif|else|end|false|fi|for|function|if|in|last|local|mod|not|od|or|quit|readonly|readwrite|rec|repeat|return|then|time|true|until|while",
      ""),
  SYMPY(
      new Syntax("# %s", "%s = %s", "[%s]", "Matrix(%s)", "True", "False"),
      new Numbers("I", "sqrt(%s)", "exp(2*pi*I/%s)", "**", "Rational(%s, %s)"),
      "Symbol(\"%1$s\")",
      "I|Abs|conjugate|Float|Matrix|Poly|Rational|Symbol|False|None|True|abs|min|pi|and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield",
      "min(Poly(%1$s).all_roots(radicals=False)," + " key=lambda r: abs(r.evalf(%4$s) - (%3$s)))"),
  MAPLE(
      new Syntax("# %s", "%s := %s:", "[%s]", "Matrix(%s)", "true", "false"),
      new Numbers("I", "sqrt(%s)", "exp(2*Pi*I/%s)", "^", "%s/%s"),
      "",
      "D|I|O|Pi|Chi|Psi|Zeta|Beta|GAMMA|gamma|and|by|do|done|end|fi|for|from|if|in|mod|not|od|or|to|use",
      "RootOf(%1$s, %3$s)"),
  MATHEMATICA(
      new Syntax("(* %s *)", "%s = %s;", "{%s}", "%s", "True", "False"),
      new Numbers("I", "Sqrt[%s]", "Exp[2*Pi*I/%s]", "^", "%s/%s"),
      "",
      "[CDEIKNO]|[A-Z][a-z]+",
      "First[MinimalBy[Table[Root[%1$s &, k], {k, %2$s}], Abs[N[#, %4$s] - (%3$s)] &]]");

  @Immutable
  record Syntax(
      String comment, String assignment, String list, String matrix, String yes, String no) {}

  @Immutable
  record Numbers(String unit, String sqrt, String rootOfUnity, String power, String fraction) {}

  private static final int DOUBLE_DIGITS = 17;

  final Syntax syntax;
  final Numbers numbers;

  /** Makes a symbol from its name and its ring; empty where every free name is one. */
  final String symbol;

  /** The names that a parameter cannot have. */
  final String reserved;

  /** Takes the polynomial, its degree, a nearby number and a precision; empty if there is none. */
  final String root;

  AlgebraSystem(Syntax syntax, Numbers numbers, String symbol, String reserved, String root) {
    this.syntax = syntax;
    this.numbers = numbers;
    this.symbol = symbol;
    this.reserved = reserved;
    this.root = root;
  }

  /** The name of a function or constant of the entry grammar. */
  String function(String name) {
    int index = List.of("pi", "conj", "re", "im", "abs", "acos", "asin", "atan").indexOf(name);
    if (index < 0) {
      return this == MATHEMATICA ? Character.toUpperCase(name.charAt(0)) + name.substring(1) : name;
    }
    List<String> names =
        switch (this) {
          case MAPLE -> List.of("Pi", "conjugate", "Re", "Im", "abs", "arccos", "arcsin", "arctan");
          case MATHEMATICA ->
              List.of("Pi", "Conjugate", "Re", "Im", "Abs", "ArcCos", "ArcSin", "ArcTan");
          default -> List.of("pi", "conjugate", "re", "im", "Abs", "acos", "asin", "atan");
        };
    return names.get(index);
  }

  /** The variable of a polynomial that defines a number. */
  String unknown() {
    return switch (this) {
      case MAPLE -> "_Z";
      case MATHEMATICA -> "#";
      default -> "Symbol(\"x\")";
    };
  }

  /**
   * Conway's generator, given its polynomial, the characteristic and its name. GAP has it built in.
   */
  String generator() {
    return switch (this) {
      case MAPLE -> "RootOf(%1$s)";
      case MATHEMATICA -> "FiniteField[%2$s, %1$s &][{0, 1}]";
      default -> "Symbol(\"%3$s\")";
    };
  }

  /** With all its digits. GAP's floats do not mix with its numbers, so it gets the fraction. */
  String decimal(BigDecimal number) {
    int digits = Math.max(DOUBLE_DIGITS, number.precision());
    String text = number.toString();
    return switch (this) {
      case GAP -> "(" + number.unscaledValue() + "*10^(" + -number.scale() + "))";
      case SYMPY -> "Float(\"" + text + "\", " + digits + ")";
      case MAPLE -> text.replace("E+", "e").replace('E', 'e');
      case MATHEMATICA ->
          text.replaceFirst("E\\+?|$", "`" + digits + (text.contains("E") ? "*^" : ""));
    };
  }
}
