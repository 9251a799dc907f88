package org.blockform.formats.internal.read.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.source.Lines;

/** The arguments of one call. Any that the function does not take refuses the call. */
final class Arguments {
  /** Keywords that change no entry, whatever their value. */
  private static final Set<String> INERT =
      Set.of(
          "requires_grad",
          "device",
          "grad_fn",
          "sparse",
          "copy",
          "dimnames",
          ".dimnames",
          "immutable",
          "readonly",
          "isherm",
          "format",
          "index",
          "columns");

  private final String function;
  private final Scope scope;
  private final Deque<Datum> positional = new ArrayDeque<>();
  private final Map<String, Datum> named = new LinkedHashMap<>();

  Arguments(String function, Datum.Items items, Scope scope) {
    this.function = function;
    this.scope = scope;
    for (int k = 0; k < items.items().size(); k++) {
      String name = items.names().get(k).toLowerCase(Locale.ROOT);
      if (name.isEmpty() || name.equals("data")) {
        positional.add(items.items().get(k));
      } else if (!INERT.contains(name)) {
        named.put(name, items.items().get(k));
      }
    }
  }

  /** Whether the function was called as a method, or from a module. */
  boolean isQualified() {
    return function.contains(".");
  }

  boolean isNamed(String pattern) {
    return Scope.bare(function).matches(pattern);
  }

  boolean hasNext() {
    return !positional.isEmpty();
  }

  boolean isNext(Class<? extends Datum> kind) {
    return kind.isInstance(positional.peek());
  }

  Datum next() {
    if (positional.isEmpty()) {
      throw new InvalidInputException(Lines.quoted(function) + " lacks an argument");
    }
    return positional.remove();
  }

  List<Datum> rest() {
    Datum first = next();
    positional.addFirst(first);
    List<Datum> rest = List.copyOf(positional);
    positional.clear();
    return rest;
  }

  Value number() {
    return next().number(scope);
  }

  int integer() {
    return Scalars.integer(number());
  }

  Datum.Ring ring() {
    if (next() instanceof Datum.Ring ring) {
      return ring;
    }
    throw Datum.uncomputed(Lines.quoted(function) + " over this ring");
  }

  /** Takes the first argument of a kind, wherever it stands. */
  <T extends Datum> Optional<T> any(Class<T> kind) {
    Optional<T> found = positional.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    found.ifPresent(positional::remove);
    return found;
  }

  Optional<Datum> keyword(String name) {
    return Optional.ofNullable(named.remove(name));
  }

  /** Takes a keyword only if its value is the default. */
  void allow(String name, String value) {
    named.remove(name, new Datum.Scalar(Value.symbol(value)));
    named.remove(name, Datum.Items.of(List.of()));
  }

  void takeAll() {
    positional.clear();
    named.clear();
  }

  void checkAllUsed() {
    if (hasNext() || !named.isEmpty()) {
      String what =
          hasNext() ? "so many arguments" : Lines.quoted(named.keySet().iterator().next());
      throw Datum.uncomputed(Lines.quoted(function) + " with " + what);
    }
  }
}
