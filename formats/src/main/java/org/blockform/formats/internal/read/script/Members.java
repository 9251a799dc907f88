package org.blockform.formats.internal.read.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.formats.internal.read.script.Datum.Grid;
import org.blockform.formats.internal.read.script.Datum.Items;
import org.blockform.formats.internal.read.script.Datum.Permutation;
import org.blockform.formats.internal.read.script.Datum.Row;
import org.blockform.formats.internal.read.script.Workspace.Binding;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Request;

/**
 * Decides which values form the set: every square matrix and every permutation, each once. Any
 * other list must have gone into one of those.
 */
final class Members {
  private static final String SAY_WHICH =
      " may be a matrix or permutations; write Matrix([...]), or PermutationGroup([...])";

  private static final Pattern GROUP_NAME = Pattern.compile("G_?\\d*|(?i:gen|perm|group|grp).*");

  private final Scope scope;
  private final Dialect dialect;
  private final List<Binding> members = new ArrayList<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The lengths of the lists that only their entries show to be permutations. */
  private final List<Integer> bareCycles = new ArrayList<>();

  /** Whether the text has just one list of lists. */
  private final boolean alone;

  private boolean bareImages;

  Members(Workspace workspace, Scope scope, Dialect dialect) {
    this.scope = scope;
    this.dialect = dialect;
    List<Binding> needed = workspace.needed();
    alone = needed.stream().filter(each -> each.value() instanceof Items).count() == 1;
    for (Binding binding : needed) {
      try {
        add(binding, binding.name(), binding.value(), workspace.isUsed(binding.name()));
      } catch (InvalidInputException e) {
        String name = scope.found.name(binding.name(), members.size());
        throw Lines.failure(
            binding.line(), "matrix " + Statements.shortened(name) + ": " + e.getMessage());
      }
    }
    checkNotAmbiguous();
  }

  boolean hasPermutations() {
    return members.stream().anyMatch(member -> member.value() instanceof Permutation);
  }

  /** Whether a matrix differs from its transpose. */
  boolean changeWithRows() {
    boolean[] differs = {false};
    for (Binding member : members) {
      if (member.value() instanceof Grid grid && !differs[0]) {
        Matrix a = grid.matrix();
        a.forEachNonZero((i, j) -> differs[0] = differs[0] || !a.get(i, j).equals(a.get(j, i)));
      }
    }
    return differs[0];
  }

  private void add(Binding source, String name, Datum value, boolean used) {
    if (value instanceof Items list) {
      addAll(source, name, list, used);
    } else if (value instanceof Datum.Scalar scalar
        && !used
        && scope.isUndeclared(scalar.value())) {
      throw Datum.uncomputed(Lines.quoted(scalar.value().toString()));
    } else if (value instanceof Datum.Ring ring
        && !used
        && ring.modulus() > 0
        && ring.modulus() != scope.found.modulus()) {
      throw new InvalidInputException(
          "no matrix is over GF("
              + ring.modulus()
              + "); remove the line, and give --modulus if that is meant");
    } else if (value instanceof Permutation && !used) {
      keep(source, name, value, value);
    } else if (value instanceof Grid || value instanceof Row) {
      Matrix matrix = value.matrix(scope);
      if (matrix.rows() == matrix.columns() && !(used && value instanceof Row)) {
        keep(source, name, value, matrix);
      } else if (!used && seen.add(matrix)) {
        add(source, name, permutations(value, matrix), false);
      }
    }
  }

  private void addAll(Binding source, String name, Items list, boolean used) {
    List<Datum> items = list.items();
    boolean named = list.names().stream().anyMatch(key -> !key.isEmpty());
    boolean outermost =
        source.value() instanceof Items top && top.items().stream().allMatch(Row.class::isInstance);
    if (!named
        && items.stream().allMatch(Row.class::isInstance)
        && (!items.stream().allMatch(item -> mayPermute((Row) item))
            || isSquare(name, items, outermost))) {
      if (!used && seen.add(list)) {
        add(source, name, new Grid(list.matrix(scope), Datum.Kind.ARRAY), false);
      }
      return;
    }
    for (int k = 0; k < items.size(); k++) {
      Datum item = items.get(k);
      if (!named && item instanceof Items && Workspace.matrices(item).findAny().isPresent()) {
        throw new InvalidInputException(
            "these lists of matrices may be blocks, or entries given as [re, im]; write one list, with entries such as 1+2*i");
      } else if (!named && item instanceof Datum.Scalar && !used) {
        throw Datum.uncomputed("a list of numbers and matrices");
      }
      String numbered = items.size() == 1 || name.isEmpty() ? name : name + "_" + (k + 1);
      add(source, list.names().get(k).isEmpty() ? numbered : list.names().get(k), item, used);
    }
  }

  /**
   * n tuples of length n are a matrix, unless the dialect has them as cycles, or they are all that
   * a text has and may be its generators. Cycles with commas count from 1.
   */
  private boolean isSquare(String name, List<Datum> items, boolean outermost) {
    List<Matrix> rows = items.stream().map(item -> item.matrix(scope)).toList();
    boolean generators =
        outermost
            && (GROUP_NAME.matcher(name).matches() || (name.isEmpty() && alone))
            && rows.stream().allMatch(row -> row.nonZeros().count() == row.columns());
    return !dialect.has(Dialect.Trait.CYCLES)
        && !generators
        && rows.stream().allMatch(row -> row.columns() == rows.size());
  }

  private boolean mayPermute(Row row) {
    return row.bracket() == '('
        ? Permutations.isCycle(row) && dialect != Dialect.PYTHON
        : row.matrix().columns() > 2 && Permutations.ofImages(row.matrix()).isPresent();
  }

  /** A list that is not square can only be permutations. */
  private Datum permutations(Datum value, Matrix matrix) {
    if (value instanceof Row row && row.bracket() == '(') {
      if (mayPermute(row)) {
        if (!dialect.has(Dialect.Trait.CYCLES)) {
          bareCycles.add(matrix.columns());
        }
        return Permutations.of(row, scope);
      }
    } else if (matrix.columns() > 2) {
      Optional<List<Datum>> images = Permutations.ofImages(matrix);
      if (images.isPresent()) {
        bareImages = true;
        return Items.of(images.get());
      }
    }
    Limits.dimension(matrix.columns());
    throw new InvalidInputException("it is " + Algebra.shape(matrix) + ", not square");
  }

  private void keep(Binding source, String name, Datum value, Object identity) {
    if (seen.add(identity)) {
      members.add(new Binding(name, value, source.line(), source.printed()));
    }
  }

  private void checkNotAmbiguous() {
    if (members.isEmpty()) {
      return;
    }
    Binding first = members.get(0);
    boolean squareOfImages =
        members.size() == 1
            && first.value() instanceof Grid grid
            && grid.kind() == Datum.Kind.LISTS
            && grid.matrix().rows() > 2
            && scope.found.modulus() == 0
            && Permutations.ofImages(grid.matrix()).isPresent();
    if (squareOfImages && isMeantAsMatrix(first)) {
      scope.found.note("the lists are one matrix; for permutations write PermutationGroup([...])");
      return;
    }
    boolean squareOfCycles =
        bareCycles.size() == members.size()
            && bareCycles.stream().allMatch(length -> length == members.size());
    if (squareOfImages || squareOfCycles) {
      throw Lines.failure(first.line(), "these lists" + SAY_WHICH);
    }
    for (Binding member : members) {
      if (member.value() instanceof Permutation
          && (bareImages || !bareCycles.isEmpty())
          && members.stream().anyMatch(other -> !(other.value() instanceof Permutation))) {
        throw Lines.failure(
            member.line(),
            "beside matrices, a list may be a vector or a permutation; remove it, or write PermList([...])");
      } else if (member.value() instanceof Permutation) {
        return;
      }
    }
  }

  /** Only Python lists images so. A Latin square, such as a circulant, is no likely such list. */
  private boolean isMeantAsMatrix(Binding lists) {
    Matrix rows = lists.value().matrix(scope);
    Matrix columns = Matrix.of(rows.columns(), rows.rows(), (i, j) -> rows.get(j, i));
    boolean mayBeImages =
        lists.name().isEmpty()
            ? dialect == Dialect.PLAIN
            : GROUP_NAME.matcher(lists.name()).matches()
                && (dialect == Dialect.PLAIN
                    || dialect == Dialect.PYTHON
                    || dialect == Dialect.SAGE);
    return !mayBeImages || Permutations.ofImages(columns).isPresent();
  }

  /**
   * Adds the set to what the scope has found. All permutations act on the same points: up to the
   * largest, or as many as the matrices or a printed degree have.
   */
  void finish(int degree, Request request) {
    int first = 1;
    int largest = 0;
    int size = degree;
    for (Binding member : members) {
      if (member.value() instanceof Permutation permutation) {
        first = permutation.fromZero() ? 0 : first;
        largest = Math.max(largest, Permutations.largest(permutation));
      } else {
        size = member.value().matrix(scope).rows();
      }
    }
    int n = Limits.sparseDimension(Math.max(size, largest + 1 - first));
    for (Binding member : members) {
      if (member.value() instanceof Permutation permutation) {
        if (first == 0 && !permutation.fromZero() && bareImages) {
          throw Lines.failure(
              member.line(), "some images count from 0 and some from 1; use one way");
        }
        scope.scalars.spend(n);
        scope.found.note(
            "permutations of the points "
                + first
                + " to "
                + (first + n - 1)
                + ", with A e_k = e_p(k)");
        scope.found.add(member.name(), Permutations.matrix(permutation, first, n));
      } else {
        scope.found.add(member.name(), request.onColumns(member.value().matrix(scope)));
      }
    }
  }
}
