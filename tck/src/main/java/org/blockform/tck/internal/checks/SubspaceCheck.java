package org.blockform.tck.internal.checks;

import static org.blockform.tck.internal.Capability.CONJUGATION;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;
import static org.blockform.tck.internal.Trial.requireNear;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.core.Matrix;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Spaces;

/** Checks what an answer says about invariant subspaces. */
public final class SubspaceCheck {
  private final Trial trial;
  private final List<Grid> input;
  private final Result result;

  public SubspaceCheck(Trial trial, List<Grid> input, Result result) {
    this.trial = trial;
    this.input = input;
    this.result = result;
  }

  /** The columns are independent, and every matrix maps their span into itself. */
  public void invariant(String what, Grid columns, Matrix... sources) {
    double threshold = Errors.rank(result, sources);
    requireEqual("the rank of " + what, columns.columns(), Spaces.dimension(columns, threshold));
    Grid q = Spaces.orthonormal(columns);
    for (Grid matrix : input) {
      Grid image = matrix.times(q);
      boolean holds =
          q.numbers().characteristic() > 0
              ? Spaces.contains(q, image, threshold)
              : image.minus(q.times(q.adjoint().times(image))).norm()
                  <= Errors.entries(result, sources) * Math.max(1, matrix.norm());
      require(holds, "%s is not invariant: %s", what, columns);
    }
  }

  /** In the basis and its complement, each matrix is the restriction above the quotient. */
  public Grid whole(String what, InvariantSubspace subspace) {
    Matrix[] sources = {subspace.basis(), subspace.complement()};
    Grid inside = trial.grid(sources[0]);
    Grid outside = trial.grid(sources[1]);
    int n = input.get(0).rows();
    int d = subspace.dimension();
    requireEqual("the shape of " + what, n + "×" + d, inside.shape());
    requireEqual("the shape of its complement", n + "×" + (n - d), outside.shape());
    invariant(what, inside, sources);
    if (trial.subject().has(CONJUGATION)) {
      double overlap =
          Spaces.unitColumns(inside).adjoint().times(Spaces.unitColumns(outside)).norm();
      require(
          overlap <= Errors.entries(result, sources),
          "the complement of %s is not orthogonal",
          what);
    }
    Basis basis = new Basis(Form.TRIANGULAR, inside.beside(outside), List.of(d, n - d));
    List<List<Matrix>> parts = List.of(subspace.restriction(), subspace.quotient());
    for (int j = 0; j < 2; j++) {
      String name = (j == 0 ? "the restriction to " : "the quotient by ") + what;
      requireEqual("the number of matrices in " + name, input.size(), parts.get(j).size());
      for (int k = 0; k < input.size(); k++) {
        Grid transformed = basis.transform(input.get(k));
        Matrix part = parts.get(j).get(k);
        double error =
            Errors.entries(result, sources[0], sources[1], part) * Math.max(1, transformed.norm());
        requireNear(name, basis.block(transformed, j), trial.grid(part), error);
      }
    }
    return inside;
  }

  /** Each basis, and a combination of them, spans an invariant subspace together with the base. */
  public void family(String what, Subspaces.Family family) {
    Matrix[] sources =
        Stream.concat(Stream.of(family.base()), family.bases().stream()).toArray(Matrix[]::new);
    Grid base = trial.grid(family.base());
    require(family.bases().size() >= family.copies(), "%s has fewer bases than copies", what);
    Grid combination = Grid.zero(base.numbers(), base.rows(), family.dimension());
    Grid all = base;
    for (Matrix matrix : family.bases()) {
      Grid member = trial.grid(matrix);
      requireEqual("the shape of a basis of " + what, combination.shape(), member.shape());
      invariant("a member of " + what, base.beside(member), sources);
      combination = combination.plus(member);
      all = all.beside(member);
    }
    invariant("the sum of the bases of " + what, base.beside(combination), sources);
    requireEqual(
        "the dimension that " + what + " spans",
        base.columns() + family.copies() * family.dimension(),
        Spaces.dimension(all, Errors.rank(result, sources)));
  }

  /** The listed subspaces are invariant, distinct and ascending, with the right inclusions. */
  public void list(Subspaces subspaces) {
    List<InvariantSubspace> listed = subspaces.listed();
    Matrix[] sources = listed.stream().map(InvariantSubspace::basis).toArray(Matrix[]::new);
    List<Grid> bases = Stream.of(sources).map(trial::grid).toList();
    List<Set<Integer>> inside = new ArrayList<>();
    for (int j = 0; j < bases.size(); j++) {
      invariant("subspace " + j, bases.get(j), sources[j]);
      require(
          j == 0 || bases.get(j - 1).columns() <= bases.get(j).columns(),
          "the dimensions do not ascend");
      Set<Integer> below = new TreeSet<>();
      for (int i = 0; i < j; i++) {
        if (Spaces.contains(
            bases.get(j), bases.get(i), Errors.rank(result, sources[i], sources[j]))) {
          require(
              bases.get(i).columns() < bases.get(j).columns(),
              "the subspaces %d and %d are one",
              i,
              j);
          below.add(i);
        }
      }
      inside.add(below);
      Set<Integer> maximal = new TreeSet<>(below);
      below.forEach(i -> maximal.removeAll(inside.get(i)));
      requireEqual("covered(" + j + ")", maximal, new TreeSet<>(subspaces.covered(j)));
    }
  }
}
