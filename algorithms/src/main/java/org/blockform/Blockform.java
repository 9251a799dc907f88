package org.blockform;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.job.Jobs;
import org.blockform.internal.job.Options;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;

/**
 * The entry point: a set of matrices with options. Immutable, so each option returns a new object,
 * and safe for several threads.
 *
 * <pre>{@code
 * MatrixSet set = MatrixSet.of(new long[][] {{2, 1}, {1, 2}}, new long[][] {{0, 1}, {1, 0}});
 * BlockForm form = Blockform.of(set).diagonalize();
 * System.out.println(form.sizes() + " " + form.basis());
 * }</pre>
 *
 * <p>Every answer is verified against all input matrices. A call throws {@link
 * InvalidInputException} for input or options that the backend cannot take, {@link
 * NoAnswerException} when no answer could be verified, and {@link CancellationException} when its
 * thread is interrupted.
 */
public final class Blockform {
  private final MatrixSet input;
  private final Options options;

  private Blockform(MatrixSet input, Options options) {
    this.input = input;
    this.options = options;
  }

  /**
   * {@return the set with default options}
   *
   * @param input the matrices
   */
  public static Blockform of(MatrixSet input) {
    return new Blockform(input, Options.DEFAULTS);
  }

  /**
   * {@return this, on the backend of a name}
   *
   * @param name a backend, or the default {@code auto}
   */
  public Blockform backend(String name) {
    return new Blockform(
        input, options.withBackend(name.equals("auto") ? null : Backends.named(name)));
  }

  /**
   * {@return this, on a given backend}
   *
   * @param backend it need not be registered as a service
   */
  public Blockform backend(Backend backend) {
    return new Blockform(input, options.withBackend(backend));
  }

  /**
   * {@return this, over a field}
   *
   * @param over by default complex, or the backend's own field
   */
  public Blockform over(Over over) {
    return new Blockform(input, options.withOver(over));
  }

  /**
   * {@return this, with a tolerance}
   *
   * @param tolerance relative; default 1e-10, and in double precision from 1e-15 to 0.1
   */
  public Blockform tolerance(double tolerance) {
    return new Blockform(input, options.withTolerance(tolerance));
  }

  /**
   * {@return this, with a seed for the random choices}
   *
   * @param seed default 0
   */
  public Blockform seed(long seed) {
    return new Blockform(input, options.withSeed(seed));
  }

  /**
   * {@return this, with exact results given as decimals}
   *
   * @param digits from 1 to 10,000
   */
  public Blockform digits(int digits) {
    return new Blockform(input, options.withDigits(digits));
  }

  /**
   * {@return this, giving no dense work to a part above a size} Such a part stays one block, and
   * the form is then {@link Finest#UNKNOWN}. By default the limit is what fits the heap.
   *
   * @param size at least 1
   */
  public Blockform largest(int size) {
    return new Blockform(input, options.withLargest(size));
  }

  /**
   * {@return this, reporting its progress}
   *
   * @param listener hears of each stage
   */
  public Blockform listener(ProgressListener listener) {
    return new Blockform(input, options.withListener(listener));
  }

  /** {@return the finest block triangular form, by a unitary matrix where the field has them} */
  public BlockForm triangularize() {
    return Jobs.triangularize(input, options, null);
  }

  /**
   * {@return the finest block triangular form}
   *
   * @param by the kind of S
   */
  public BlockForm triangularize(By by) {
    return Jobs.triangularize(input, options, by);
  }

  /** {@return the finest block diagonal form, by a unitary matrix where the field has them} */
  public BlockForm diagonalize() {
    return Jobs.diagonalize(input, options, null);
  }

  /**
   * {@return the finest block diagonal form}
   *
   * @param by the kind of S
   */
  public BlockForm diagonalize(By by) {
    return Jobs.diagonalize(input, options, by);
  }

  /**
   * {@return the block diagonal form that the generalized eigenspaces of one matrix give}
   *
   * @param commuting a matrix that commutes with the set
   * @throws InvalidInputException if it does not; names the input that it fails on
   */
  public BlockForm diagonalize(Matrix commuting) {
    return Jobs.splitBy(input, options, commuting);
  }

  /**
   * {@return the least-squares form by a unitary matrix with blocks of given sizes, at any noise}
   * It is a local optimum, found in floating point. Its blocks ascend in size, it is {@link
   * Finest#UNKNOWN}, and its tolerance is one that its residual keeps.
   *
   * @param sizes in any order
   * @throws InvalidInputException if they do not add up to n, or the backend is exact
   */
  public BlockForm fit(List<Integer> sizes) {
    return Jobs.fit(input, options, List.copyOf(sizes));
  }

  /** {@return all three forms} In floating point it always looks for a looser tolerance too. */
  public Analysis analyze() {
    return Jobs.analyze(input, options);
  }

  /** {@return the common invariant subspaces} */
  public Subspaces subspaces() {
    return Jobs.subspaces(input, options, OptionalInt.empty());
  }

  /**
   * {@return the common invariant subspaces, listing those of one dimension}
   *
   * @param dimension 0…n
   */
  public Subspaces subspaces(int dimension) {
    return Jobs.subspaces(input, options, OptionalInt.of(dimension));
  }

  /**
   * {@return the subspace that some columns span, with its complement, restriction and quotient}
   *
   * @param columns n rows
   * @throws InvalidInputException if that subspace is not invariant
   */
  public InvariantSubspace subspace(Matrix columns) {
    return Jobs.subspace(input, options, columns);
  }

  /** {@return the matrices that commute with the set} */
  public Commutant commutant() {
    return Jobs.commutant(input, options, false);
  }

  /** {@return the Hermitian matrices that commute with the set, as a real vector space} */
  public Commutant hermitianCommutant() {
    return Jobs.commutant(input, options, true);
  }

  /**
   * {@return whether S⁻¹AₖS = Bₖ for some S and every k}
   *
   * @param other B₁, B₂, …
   * @param by the kind of S
   */
  public Equivalence equivalentTo(MatrixSet other, By by) {
    return Jobs.equivalent(input, options, other, by);
  }

  /**
   * {@return whether a saved result holds for this set} The claim supplies the field and the
   * tolerance, and the backend unless one was chosen here.
   *
   * @param claim the saved result
   */
  public Verdict verify(Claim claim) {
    return Jobs.verify(input, options, claim);
  }
}
