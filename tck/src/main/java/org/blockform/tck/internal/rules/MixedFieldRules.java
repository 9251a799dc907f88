package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.CHARACTERISTIC_ZERO;
import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Capability.EXACT;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.checks.Question;
import org.blockform.tck.internal.checks.Recovery;
import org.blockform.tck.internal.checks.Verdicts;
import org.blockform.tck.internal.oracle.Algebras;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.planting.Mixture;
import org.blockform.tck.internal.planting.Mixture.Spelling;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;

/** Chapter 13, first part: what holds in one field need not hold in another. */
public abstract class MixedFieldRules extends Rules {
  private static final List<Integer> WORD_SIZES = List.of(15, 16, 26, 30, 31, 32, 50, 62, 63);
  private static final int PRIMES_OF_A_KIND = 8;

  protected MixedFieldRules(Subject subject) {
    super(subject);
  }

  /**
   * Rule 13.1. A rational block splits, and its halves join the classes of blocks beside it whose
   * entries hold i or a quadratic sample entry.
   */
  @Rule(needs = COMPLEX, eitherRoute = true)
  @Label("13.1 classes reach across fields of entries")
  void classes(@ForAll("trials") Trial trial) {
    Mixture mixture = new Mixture(trial, Question.anyForm(trial));
    new Recovery(trial, mixture.plant(Spelling.JOINED).mildlyHidden()).exactly();
  }

  /**
   * Rule 13.2. The commutants of such a set count those classes. It is equivalent to the set with
   * the halves written out, and not to one that has one half twice.
   */
  @Rule(needs = COMPLEX, eitherRoute = true)
  @Label("13.2 the commutant and equivalence reach across fields")
  void queries(@ForAll("trials") Trial trial) {
    Mixture mixture = new Mixture(trial, trial.oneOf(List.of(Form.UNITARY, Form.INVERTIBLE)));
    Planted joined = mixture.plant(Spelling.JOINED).mildlyHidden();
    List<Matrix> input = joined.matrices();
    long dimension = joined.truth(Over.COMPLEX).squaredCopies();
    CommutantRules.requireDimension(trial, input, dimension);
    if (joined.by() == By.UNITARY) {
      CommutantRules.requireHermitianDimension(trial, input, dimension);
    }
    boolean same = !trial.oneIn(3);
    Planted other = mixture.plant(same ? Spelling.HALVES : Spelling.ONE_HALF_TWICE).mildlyHidden();
    List<List<Matrix>> both = trial.shuffled(List.of(input, other.matrices()));
    CommutantRules.equivalence(trial, both.get(0), both.get(1), joined.by(), same);
  }

  /**
   * Rule 13.3. A set keeps its structure where it has another one modulo many primes: those that
   * the backend picks first, and the largest of one usual word size.
   */
  @Rule(
      needs = {EXACT, CHARACTERISTIC_ZERO},
      cost = COSTLY,
      eitherRoute = true)
  @Label("13.3 unlucky primes change nothing")
  void unluckyPrimes(@ForAll("trials") Trial trial) {
    Form form = Question.anyForm(trial);
    Planted planted =
        new Planter(trial).upTo(5).rational().absolute().matrices(2).plant(form).somehowHidden();
    List<Grid> grids = planted.numerators();
    Value product = Value.of(unluckyProduct(trial.oneOf(WORD_SIZES)), BigInteger.ONE);
    Matrix a = grids.get(0).toIntegers();
    Matrix b = grids.get(1).toIntegers();
    int n = planted.size();
    int cut = trial.between(1, n);
    // Modulo the primes A + pB is A, and the conjugate of pA by diag(I, pI) is nilpotent.
    List<Matrix> input =
        form == Form.UNITARY || trial.oneIn(2)
            ? List.of(a, Matrix.of(n, n, (r, c) -> a.get(r, c).plus(b.get(r, c).times(product))))
            : List.of(skewed(a, product, cut), skewed(b, product, cut));
    Question question = Question.about(trial, planted);
    BlockForm answer = question.ask(trial, input);
    question.requireStructure(trial, planted.truth(question.over()), answer);
    Verdicts.requireAccepted(subject, input, answer.claim());
    CommutantRules.requireDimension(trial, input, Algebras.intertwiners(grids, grids).size());
  }

  private static Matrix skewed(Matrix matrix, Value factor, int cut) {
    return Matrix.of(
        matrix.rows(),
        matrix.columns(),
        (r, c) -> matrix.get(r, c).times(factor.power((r < cut ? 0 : 1) + (c < cut ? 1 : 0))));
  }

  private BigInteger unluckyProduct(int bits) {
    Set<Long> primes = new TreeSet<>(List.of(2L, 3L, 5L, 7L));
    LongStream.iterate(-1L >>> (Long.SIZE - bits), odd -> odd - 2)
        .filter(LongMath::isPrime)
        .limit(PRIMES_OF_A_KIND)
        .forEach(primes::add);
    List<FieldMatrix> one = List.of(subject.plain().identity(1));
    for (ModularImages images : subject.plain().modularImages().stream().toList()) {
      for (int choice = 0; choice < PRIMES_OF_A_KIND; choice++) {
        primes.add(images.reduce(one, choice).get(0).arithmetic().field().characteristic());
      }
    }
    return primes.stream().map(BigInteger::valueOf).reduce(BigInteger.ONE, BigInteger::multiply);
  }
}
