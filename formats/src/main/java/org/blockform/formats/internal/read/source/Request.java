package org.blockform.formats.internal.read.source;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;

/**
 * What the user asks of the files.
 *
 * @param names the matrices or variables that are wanted; empty for all
 * @param rows whether the matrices act on rows, and are to be transposed
 */
public record Request(List<String> names, boolean rows) {
  public static final Request ALL = new Request(List.of(), false);

  /** What follows the name of a list or a structure in that of a member. */
  private static final Pattern MEMBER = Pattern.compile("_?\\d++(?:[_.].*+)?|[.$].++");

  private static final Pattern BY_PLACE = Pattern.compile("A\\d++");

  public Request {
    names = List.copyOf(names);
  }

  public boolean isSelective() {
    return !names.isEmpty();
  }

  /** The places of the wanted matrices, in the order asked for. A list stands for its members. */
  public List<Integer> select(List<String> matrices) {
    return places(matrices, Request::holds);
  }

  /** The same for variables, of which one may hold a wanted matrix; empty if all are needed. */
  public List<Integer> needed(List<String> variables) {
    boolean byPlace =
        names.stream()
            .anyMatch(
                name ->
                    BY_PLACE.matcher(name).matches()
                        && variables.stream().noneMatch(each -> areRelated(name, each)));
    return byPlace ? List.of() : places(variables, Request::areRelated);
  }

  /** Whether a variable may be wanted, before the others are known. */
  public boolean mayNeed(String variable) {
    return names.isEmpty() || names.stream().anyMatch(name -> areRelated(name, variable));
  }

  /** Whether a variable is surely not wanted, and does not count for a name such as A2 either. */
  public boolean excludes(String variable) {
    return !variable.isEmpty()
        && !mayNeed(variable)
        && names.stream().noneMatch(name -> BY_PLACE.matcher(name).matches());
  }

  /** The matrix as it acts on columns. */
  public Matrix onColumns(Matrix matrix) {
    if (!rows) {
      return matrix;
    } else if (!matrix.isSparse()) {
      return Matrix.of(matrix.columns(), matrix.rows(), (i, j) -> matrix.get(j, i));
    }
    Matrix.SparseBuilder transposed = Matrix.sparse(matrix.columns(), matrix.rows());
    matrix.forEachNonZero((i, j) -> transposed.add(j, i, matrix.get(i, j)));
    return transposed.build();
  }

  private List<Integer> places(List<String> given, BiPredicate<String, String> standsFor) {
    Set<Integer> places = new LinkedHashSet<>();
    for (String name : names) {
      BiPredicate<String, String> test = given.contains(name) ? String::equals : standsFor;
      IntStream.range(0, given.size())
          .filter(k -> test.test(name, given.get(k)))
          .forEach(places::add);
    }
    return List.copyOf(places);
  }

  private static boolean areRelated(String a, String b) {
    return a.equals(b) || holds(a, b) || holds(b, a);
  }

  private static boolean holds(String list, String member) {
    return !list.isEmpty()
        && member.startsWith(list)
        && MEMBER.matcher(member.substring(list.length())).matches()
        && !(Character.isDigit(list.charAt(list.length() - 1))
            && Character.isDigit(member.charAt(list.length())));
  }
}
