package org.blockform.formats.internal.read.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.FiniteField;
import org.blockform.core.internal.Interrupts;

/** The matrices that a reader has found so far. */
public final class Found {
  private static final int MAX_QUOTED = 10;
  private static final int MAX_LISTED = 100;

  private final List<Matrix> matrices = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final TreeMap<Integer, String> passedOver = new TreeMap<>();
  private final Map<String, Long> generators = new HashMap<>();
  private final Set<String> withoutField = new LinkedHashSet<>();
  private final Request request;
  private long modulus;

  public Found() {
    this(Request.ALL);
  }

  /** If any of the matrices is wanted by name, the others are left out. */
  public Found(Request request) {
    this.request = request;
  }

  /** Adds a matrix; with an empty name it is called by its place. */
  public void add(String name, Matrix matrix) {
    Interrupts.check();
    Limits.matrices(matrices.size() + 1L);
    names.add(name(name));
    matrices.add(matrix);
  }

  /** What the next matrix will be called. */
  public String name(String given) {
    return name(given, 0);
  }

  /** The same, for the matrix after so many others of one list. */
  public String name(String given, int after) {
    // Control characters would reach the terminal.
    char[] name = given.strip().toCharArray();
    for (int k = 0; k < name.length; k++) {
      name[k] = Character.isISOControl(name[k]) ? ' ' : name[k];
    }
    return name.length == 0 ? "A" + (matrices.size() + after + 1) : new String(name);
  }

  public void rename(List<String> given) {
    if (given.size() != names.size()) {
      throw new InvalidInputException(names.size() + " matrices have " + given.size() + " names");
    }
    for (int k = 0; k < given.size(); k++) {
      if (!given.get(k).isBlank()) {
        names.set(k, name(given.get(k)));
      }
    }
  }

  /** A saved result holds S beside the transformed matrices, and they do not form a set. */
  public static void checkNotResult(Set<String> variables) {
    if (variables.containsAll(List.of("S", "sizes", "classes"))
        || variables.contains("invertible_S")) {
      throw new InvalidInputException("this is a saved result; give the file of the matrices");
    }
  }

  public Request request() {
    return request;
  }

  public int count() {
    return matrices.size();
  }

  public void modulo(long order) {
    if (order != modulus) {
      FiniteField field = FiniteField.of(order);
      modulus = (modulus == 0 ? field : FiniteField.of(modulus).join(field)).order();
    }
  }

  /** Takes note of the name that a text gives to Conway's generator of a field. */
  public void nameGenerator(String name, long order) {
    generators.put(name, order);
  }

  /** The order of the field that a name generates. */
  public OptionalLong fieldOf(String name) {
    long order = generators.getOrDefault(name, 0L);
    return order == 0 ? OptionalLong.empty() : OptionalLong.of(order);
  }

  /** The order of the field so far, or 0. */
  public long modulus() {
    return modulus;
  }

  /** Tells the user how something was read. */
  public void note(String note) {
    if (notes.size() < MAX_LISTED) {
      notes.add(note);
    }
  }

  /** The same, unless the set has a finite field in the end. */
  public void noteWithoutField(String note) {
    if (withoutField.size() < MAX_QUOTED) {
      withoutField.add(note);
    }
  }

  /** Goes back to an earlier {@link #modulus}, since the later one was of no matrix of the set. */
  public void restoreModulus(long earlier) {
    modulus = earlier;
  }

  /** Tells the user of a line that was passed over, if it holds digits. */
  public void passOver(int line, String text) {
    if (text.chars().anyMatch(Character::isDigit)) {
      passOverStatement(line, text);
    }
  }

  /** The same, with or without digits. */
  public void passOverStatement(int line, String text) {
    passedOver.putIfAbsent(line, passedOver.size() < MAX_QUOTED ? Lines.quoted(text.strip()) : "");
  }

  public MatrixSet toSet() {
    List<String> all = new ArrayList<>(notes);
    all.addAll(modulus == 0 ? withoutField : Set.of());
    List<Integer> others = new ArrayList<>();
    passedOver.forEach(
        (line, text) -> {
          if (text.isEmpty()) {
            others.add(line);
          } else {
            all.add("passed over line " + line + ": " + text);
          }
        });
    if (!others.isEmpty()) {
      all.add("passed over further lines: " + listed(others));
    }
    List<String> distinct = distinctNames();
    List<Integer> wanted = request.select(distinct);
    // A name such as A2 gives the place among the matrices of all files.
    boolean byPlace = wanted.stream().anyMatch(k -> distinct.get(k).equals("A" + (k + 1)));
    MatrixSet set =
        wanted.isEmpty() || (byPlace && haveOneSize())
            ? MatrixSet.of(matrices, distinct).withNotes(all)
            : MatrixSet.of(
                    wanted.stream().map(matrices::get).toList(),
                    wanted.stream().map(distinct::get).toList())
                .withNotes(all);
    return modulus == 0 ? set : set.modulo(modulus);
  }

  public static String listed(List<?> items) {
    return items.stream().limit(MAX_LISTED).map(Object::toString).collect(Collectors.joining(", "))
        + (items.size() > MAX_LISTED ? " and " + (items.size() - MAX_LISTED) + " more" : "");
  }

  private boolean haveOneSize() {
    int n = matrices.get(0).rows();
    return matrices.stream().allMatch(matrix -> matrix.rows() == n && matrix.columns() == n);
  }

  /** The names so far, with a number behind each that is repeated. */
  public List<String> distinctNames() {
    Set<String> taken = new HashSet<>(names);
    Map<String, Integer> copies = new HashMap<>();
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      int copy = copies.getOrDefault(name, 0) + 1;
      while (copy > 1 && !taken.add(name + "_" + copy)) {
        copy++;
      }
      copies.put(name, copy);
      distinct.add(copy == 1 ? name : name + "_" + copy);
    }
    return distinct;
  }
}
