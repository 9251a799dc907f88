package org.blockform.formats.internal.read.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.formats.internal.read.script.Datum.Grid;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.jspecify.annotations.Nullable;

/** The values that statements and printouts have given so far. An echo counts once. */
final class Workspace {
  /** MATLAB prints four decimals, of the entries or of their quotients by a common factor. */
  private static final double PRINTED_ACCURACY = 2e-4;

  /** How many matrices an output is compared with. */
  private static final int MAX_COMPARED = 1000;

  private final Scope scope;
  private final Map<String, Binding> bindings = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private final List<Matrix> shown = new ArrayList<>();
  private int unnamed;

  /**
   * @param name empty if it has none
   * @param printed whether it is a table, which may be rounded
   */
  record Binding(String name, Datum value, int line, boolean printed) {}

  Workspace(Scope scope) {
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

  boolean isUsed(String name) {
    return used.contains(name);
  }

  /** How many matrices there are so far. */
  int count() {
    return (int) bindings.values().stream().flatMap(each -> matrices(each.value)).count();
  }

  /** Starts a new prompt. */
  void forgetShown() {
    shown.clear();
  }

  /** Output that follows may repeat these matrices. */
  void show(Datum value) {
    matrices(value).limit(Math.max(0, MAX_COMPARED - shown.size())).forEach(shown::add);
  }

  void remove(String name) {
    bindings.remove(name);
    scope.set(name, null);
  }

  /** Takes a value, which was computed from the variables that were read. */
  void put(Binding given, Set<String> read) {
    String name = given.name.matches("ans\\d*+") ? "" : given.name;
    Binding old = bindings.get(name);
    boolean fresh = read.stream().noneMatch(this::holdsMatrices);
    if (fresh && isEcho(given, old, name.isEmpty() || given.printed)) {
      return;
    } else if (name.isEmpty() && !fresh) {
      checkOnlyGathers(given.value, read);
    }
    used.addAll(read);
    if (name.isEmpty() || (old != null && old.printed && given.printed)) {
      bindings.put("#" + ++unnamed, new Binding(name, given.value, given.line, given.printed));
      Limits.matrices(unnamed);
      return;
    } else if (old != null
        && !used.contains(name)
        && old.value instanceof Datum.Scalar lost
        && scope.isUndeclared(lost.value())) {
      throw Datum.uncomputed(Lines.quoted(lost.value().toString()) + " in line " + old.line);
    } else if (holdsMatrices(name) && (given.printed || !used.contains(name))) {
      throw new InvalidInputException(
          "it is given twice; remove the first, or give the second another name");
    }
    bindings.put(name, given);
    used.remove(name);
    scope.set(name, given.value);
  }

  List<Binding> bindings() {
    return List.copyOf(bindings.values());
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

  /** A' by itself is shown and then lost, so it is not clear that it belongs to the set. */
  private void checkOnlyGathers(Datum value, Set<String> read) {
    List<Matrix> known =
        read.stream()
            .map(bindings::get)
            .filter(Objects::nonNull)
            .flatMap(each -> matrices(each.value))
            .toList();
    Set<Matrix> same = Collections.newSetFromMap(new IdentityHashMap<>());
    same.addAll(known);
    if (!matrices(value).allMatch(same::contains)) {
      throw new InvalidInputException(
          "this result is not kept; give it a name to add it to the set, or start the line with #");
    }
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
