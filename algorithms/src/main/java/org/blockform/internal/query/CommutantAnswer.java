package org.blockform.internal.query;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.blockform.Commutant;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.model.Input;
import org.blockform.internal.model.Routes;
import org.blockform.internal.search.Problem;
import org.blockform.spi.FieldMatrix;

/**
 * The commutant from a block diagonal form over the input's field: each commuting matrix is a sum
 * of maps from one block to another, and those are solved for once per pair of classes.
 */
public final class CommutantAnswer extends Answer implements Commutant {
  /**
   * In budgets: a floating map carries the error of both its blocks, times the skew of the basis.
   */
  private static final double SLACK = 16;

  private final boolean hermitian;
  private final List<BlockMaps.Run> runs;
  private final Problem problem;
  private final Problem structure;

  private CommutantAnswer(
      Facts facts,
      Problem problem,
      Problem structure,
      boolean hermitian,
      List<BlockMaps.Run> runs) {
    super(facts);
    this.problem = problem;
    this.structure = structure;
    this.hermitian = hermitian;
    this.runs = runs;
  }

  /**
   * Finds the commutant.
   *
   * @param facts gives the report on a problem that has been worked on
   */
  public static Commutant of(Problem problem, boolean hermitian, Function<Problem, Facts> facts) {
    Optional<List<FieldMatrix>> direct =
        hermitian ? Optional.empty() : problem.commutantWithoutForm();
    if (direct.isPresent()) {
      List<FieldMatrix> basis = direct.get();
      BlockMaps.Run run = new BlockMaps.Run(basis.size(), index -> basis.get((int) index));
      return new CommutantAnswer(facts.apply(problem), problem, problem, false, List.of(run));
    }
    Problem own = hermitian ? problem.overOwnField() : problem.overOwnField().structure();
    BlockMaps maps =
        new BlockMaps(own.decompose(hermitian ? Form.UNITARY : Form.INVERTIBLE).frame(), own);
    List<BlockMaps.Run> runs =
        hermitian ? maps.hermitian(problem.over() == Over.COMPLEX) : maps.all();
    CommutantAnswer answer = new CommutantAnswer(facts.apply(own), problem, own, hermitian, runs);
    if (own.arithmetic().numerics().isPresent()) {
      double work =
          Math.pow(own.inputs().dimension(), 3) * own.inputs().all().size() * answer.dimension();
      if (Routes.PROBED_COMMUTANT.isPassedBy((long) work)) {
        maps.requireCommuting(SLACK);
      } else {
        IntStream.range(0, (int) answer.dimension()).forEach(answer::element);
      }
    }
    return answer;
  }

  @Override
  public boolean isHermitian() {
    return hermitian;
  }

  @Override
  public long dimension() {
    return runs.stream().mapToLong(BlockMaps.Run::count).sum();
  }

  @Override
  public List<Matrix> basis() {
    int size = Math.toIntExact(dimension());
    return new AbstractList<>() {
      @Override
      public Matrix get(int index) {
        return element(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  private Matrix element(int index) {
    long rest = index;
    int run = 0;
    for (; rest >= runs.get(run).count(); run++) {
      rest -= runs.get(run).count();
    }
    return verified(problem.adopted(structure.restoredMap(runs.get(run).element().apply(rest), 0)));
  }

  private Matrix verified(FieldMatrix x) {
    FieldMatrix scaled = problem.normalized(x);
    for (Input input : problem.inputs().constraining()) {
      FieldMatrix a = input.prepared();
      if (!problem.vanishes(a.times(scaled).minus(scaled.times(a)), SLACK)) {
        throw new NoAnswerException(
            "a commuting matrix could not be verified on "
                + input.name()
                + "; try another --seed or --tolerance");
      }
    }
    return problem.decimals().shown(scaled.toMatrix());
  }
}
