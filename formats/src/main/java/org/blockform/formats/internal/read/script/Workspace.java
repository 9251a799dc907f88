package org.blockform.formats.internal.read.script;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.SetMultimap;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.formats.internal.read.script.Datum.Grid;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Request;
import org.jspecify.annotations.Nullable;

/** The values that statements and printouts have given so far. An echo counts once. */
final class Workspace {
  /** MATLAB prints four decimals, of the entries or of their quotients by a common factor. */
  private static final double PRINTED_ACCURACY = 2e-4;

  /** How many matrices an output is compared with. */
  private static final int MAX_COMPARED = 1000;

  private static final Pattern COMPUTED = Pattern.compile("[-+*/@^]|(?i:copy)");
  private static final Pattern GROUP = Pattern.compile("[^=]*+= *+\\w*?(?:Group|Module|Algebra)");

  private final Scope scope;
  private final Map<String, Binding> bindings = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private final List<Matrix> shown = new ArrayList<>();
  private final SetMultimap<String, String> views = HashMultimap.create();
  private final Set<String> groups = new HashSet<>();
  private final Map<String, Long> fields = new HashMap<>();
  private final Request request;
  private int unnamed;
  private boolean named;

  /**
   * @param name empty if it has none
   * @param printed whether it is a table, which may be rounded
   */
  record Binding(String name, Datum value, int line, boolean printed) {}

  Workspace(Scope scope, Request request) {
    this.request = request;
    this.scope = scope;
  }

  /** The matrices in a value. */
  static Stream<Matrix> matrices(Datum value) {
    return value instanceof Datum.Items list
        ? list.items().stream().flatMap(Workspace::matrices)
        : value instanceof Grid grid ? Stream.of(grid.matrix()) : Stream.empty();
  }

  boolean holdsMatrices(String name) {
    Datum value = scope.peek(name);
    return value != null && matrices(value).findAny().isPresent();
  }

  /** Whether it holds matrices, or the answer to a question about them. */
  boolean isOfSet(String name) {
    return holdsMatrices(name)
        || (scope.peek(name) instanceof Datum.Unknown unknown && !unknown.mayBeMember());
  }

  /** Whether it may be a member, of which only a printout could tell. */
  boolean isUnknown(String name) {
    return scope.peek(name) instanceof Datum.Unknown unknown && unknown.mayBeMember();
  }

  /** Whether it is a list or a matrix, which a function could change. */
  boolean isMutable(String name) {
    Datum value = scope.peek(name);
    return !groups.contains(name)
        && (value instanceof Grid
            || value instanceof Datum.Row
            || value instanceof Datum.Items
            || (value instanceof Datum.Unknown && views.containsKey(name)));
  }

  /** Takes note of the variables with which one may share its entries, by its assignment. */
  void share(String name, String code) {
    if (GROUP.matcher(code).lookingAt()) {
      groups.add(name);
    } else if (!COMPUTED.matcher(code.replaceFirst("^[^=]*?(?:=|<-)", "")).find()) {
      groups.remove(name);
      for (MatchResult word : Statements.NAME.matcher(code).results().toList()) {
        if (!word.group().equals(name) && isMutable(word.group())) {
          views.put(name, word.group());
          views.put(word.group(), name);
        }
      }
    }
  }

  /** A variable, and those that a change to it may reach. */
  Set<String> aliases(String name) {
    return ImmutableSet.copyOf(Traverser.<String>forGraph(views::get).breadthFirst(name));
  }

  void markUsed(Collection<String> names) {
    used.addAll(names);
  }

  /** Returns its key, which is the name if it has one. */
  String putUnknown(String name, Datum.Unknown value, int line) {
    String key = name.isEmpty() ? "#" + Limits.matrices(++unnamed) : name;
    bindings.put(key, new Binding(name, value, line, false));
    used.remove(key);
    scope.set(key, value);
    return key;
  }

  boolean isUsed(String name) {
    return used.contains(name);
  }

  /** Whether any variable has been given matrices. */
  boolean hasNamedMatrices() {
    return named;
  }

  /** How many matrices there are so far. */
  int count() {
    return (int) bindings.values().stream().flatMap(each -> matrices(each.value)).count();
  }

  /** Starts a new prompt. */
  void forgetShown() {
    shown.clear();
  }

  /** Output that follows may repeat the matrices of a variable. */
  void show(String name) {
    Datum value = scope.peek(name);
    if (value != null) {
      show(value);
    }
  }

  /** Output that follows may repeat these matrices. */
  void show(Datum value) {
    matrices(value).limit(Math.max(0, MAX_COMPARED - shown.size())).forEach(shown::add);
  }

  void remove(String name) {
    bindings.remove(name);
    scope.set(name, null);
  }

  /**
   * Takes a value, which was computed from the variables that were read.
   *
   * @param label whether the name is a title, which may be repeated
   */
  void put(Binding given, Set<String> read, boolean label) {
    String name = given.name.matches("ans\\d*+") ? "" : given.name;
    Binding old = bindings.get(name);
    read.forEach(this::takeField);
    if (given.printed) {
      takeField(name);
    }
    if (read.stream().noneMatch(this::holdsMatrices)
        && isEcho(given, old, name.isEmpty() || given.printed)) {
      return;
    }
    used.addAll(read);
    boolean repeated =
        holdsMatrices(name) && (label || (old != null && old.printed && given.printed));
    String key = name.isEmpty() || repeated ? "#" + Limits.matrices(++unnamed) : name;
    if (request.isSelective()) {
      fields.put(key, scope.found.modulus());
    }
    if (!key.equals(name)) {
      bindings.put(key, new Binding(name, given.value, given.line, given.printed));
      return;
    } else if (request.isSelective() && !given.printed) {
      // A variable that is asked for has its last value.
      used.add(name);
    }
    if (old != null
        && !used.contains(name)
        && old.value instanceof Datum.Scalar lost
        && scope.isUndeclared(lost.value())) {
      throw Datum.uncomputed(Lines.quoted(lost.value().toString()) + " in line " + old.line);
    } else if (holdsMatrices(name) && (given.printed || !used.contains(name))) {
      throw new InvalidInputException(
          "it is given twice; remove the first, or give the second another name");
    }
    if (old != null && old.value instanceof Datum.Unknown) {
      bindings.remove(name);
    }
    bindings.put(name, given);
    used.remove(name);
    scope.set(name, given.value);
    named |= holdsMatrices(name);
  }

  List<Binding> bindings() {
    return List.copyOf(bindings.values());
  }

  /**
   * The bindings that the request needs. Where only some are, each has had a field of its own,
   * which now becomes that of the set.
   */
  List<Binding> needed() {
    List<String> keys = new ArrayList<>(bindings.keySet());
    List<Integer> places = request.needed(bindings().stream().map(Binding::name).toList());
    List<Binding> needed = new ArrayList<>();
    for (String key : places.isEmpty() ? keys : places.stream().map(keys::get).toList()) {
      Binding binding = Objects.requireNonNull(bindings.get(key));
      if (!(binding.value instanceof Datum.Unknown unknown)) {
        takeField(key);
        needed.add(binding);
      } else if (!places.isEmpty() || (unknown.mayBeMember() && !used.contains(key))) {
        throw unknown.cause();
      }
    }
    if (!places.isEmpty()) {
      used.clear();
    }
    return needed;
  }

  private void takeField(String key) {
    long order = fields.getOrDefault(key, 0L);
    if (order > 0) {
      scope.found.modulo(order);
    }
  }

  private boolean isEcho(Binding given, @Nullable Binding old, boolean anyShown) {
    List<Matrix> known = new ArrayList<>(anyShown ? shown : List.of());
    if (old != null && !old.printed && (given.printed || !shown.isEmpty())) {
      matrices(old.value).forEach(known::add);
    }
    return !known.isEmpty()
        && matrices(given.value).findAny().isPresent()
        && matrices(given.value).allMatch(a -> known.stream().anyMatch(b -> printsAs(b, a)));
  }

  /** Whether a value has no matrices but those of the variables that were read. */
  boolean onlyGathers(Datum value, Set<String> read) {
    Set<Matrix> known = Collections.newSetFromMap(new IdentityHashMap<>());
    read.stream()
        .map(bindings::get)
        .filter(Objects::nonNull)
        .flatMap(each -> matrices(each.value))
        .forEach(known::add);
    return matrices(value).findAny().isPresent() && matrices(value).allMatch(known::contains);
  }

  /** Whether b is a printout of a. */
  private boolean printsAs(Matrix a, Matrix b) {
    if (a.rows() != b.rows() || a.columns() != b.columns()) {
      return false;
    }
    scope.scalars.spend(10.0 * a.rows() * a.columns());
    double largest = 1;
    double error = 0;
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < a.columns(); j++) {
        if (scope.found.modulus() > 0
            ? !Fields.areEqual(a.get(i, j), b.get(i, j), scope.found.modulus())
            : !a.get(i, j).symbols().equals(b.get(i, j).symbols())) {
          return false;
        } else if (scope.found.modulus() == 0 && a.get(i, j).symbols().isEmpty()) {
          double real = a.get(i, j).real();
          double imaginary = a.get(i, j).imaginary();
          largest = Math.max(largest, Math.hypot(real, imaginary));
          error =
              Math.max(
                  error,
                  Math.hypot(real - b.get(i, j).real(), imaginary - b.get(i, j).imaginary()));
        }
      }
    }
    return error <= PRINTED_ACCURACY * largest;
  }
}
