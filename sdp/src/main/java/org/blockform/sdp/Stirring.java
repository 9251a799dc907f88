package org.blockform.sdp;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Makes generic elements of the admissible algebra from its seeds, by sums, reflections and a
 * smooth function. Each step enlarges rounding errors only a few times, whereas an element that is
 * made from a block form has the error of its worst eigenvector.
 *
 * <p>The function is a sine at the scale of the typical eigenvalue. Squares would generate the same
 * algebra, but beside one large eigenvalue, such as that of a matrix of ones, they leave couplings
 * too weak to resolve.
 */
final class Stirring {
  private static final int ELEMENTS = 3;
  private static final int ROUNDS = 4;

  /** The phase of the sine between the quartiles of the distinct eigenvalues. */
  private static final double PHASE = 8;

  /** Quartiles that lie closer, beside the largest eigenvalue, would blow up the rounding. */
  private static final double LEAST_SPREAD = 1e-3;

  private final Cone cone;
  private final Engine engine;
  private final double tolerance;
  private final Random random;

  Stirring(Cone cone, Engine engine, double tolerance, Random random) {
    this.cone = cone;
    this.engine = engine;
    this.tolerance = tolerance;
    this.random = random;
  }

  List<double[]> elements(List<double[]> seeds, RowSpace constraints) {
    List<double[]> mixes =
        IntStream.range(0, ELEMENTS).mapToObj(k -> new double[cone.length()]).toList();
    seeds.forEach(seed -> mixInto(mixes, seed));
    for (int round = 0; round < ROUNDS; round++) {
      double[] image = Vectors.unit(sine(mixes.get(round % ELEMENTS)));
      mixInto(mixes, image);
      mixInto(mixes, constraints.reflect(image));
    }
    return mixes;
  }

  private void mixInto(List<double[]> mixes, double[] element) {
    mixes.forEach(mix -> Vectors.add(mix, random.nextGaussian(), element));
  }

  private double[] sine(double[] element) {
    List<Engine.Spectrum> spectra =
        IntStream.range(0, cone.pieces())
            .mapToObj(p -> engine.spectrum(cone.piece(element, p)))
            .toList();
    double[] all =
        spectra.stream().flatMapToDouble(s -> Arrays.stream(s.values())).sorted().toArray();
    double largest = Math.max(-all[0], all[all.length - 1]);
    // Eigenvalues that differ by noise get one value, which wipes that noise out.
    double[] distinct =
        IntStream.range(0, all.length)
            .filter(k -> k == 0 || all[k] - all[k - 1] > tolerance * largest)
            .mapToDouble(k -> all[k])
            .toArray();
    int quarter = distinct.length / 4;
    double spread = distinct[distinct.length - 1 - quarter] - distinct[quarter];
    double frequency = PHASE / Math.max(spread, LEAST_SPREAD * largest);
    double shift = 2 * Math.PI * random.nextDouble();
    double[] image = new double[cone.length()];
    for (int piece = 0; piece < cone.pieces(); piece++) {
      Dense vectors = spectra.get(piece).vectors();
      Dense scaled = Dense.zero(vectors.rows(), vectors.rows());
      for (int k = 0; k < vectors.rows(); k++) {
        int found = Arrays.binarySearch(distinct, spectra.get(piece).values()[k]);
        double value =
            Math.sin(frequency * distinct[found >= 0 ? found : Math.max(0, -found - 2)] + shift);
        scaled.setColumn(k, Vectors.scaled(value, vectors.column(k)));
      }
      cone.add(image, piece, engine.times(scaled, vectors.transpose()));
    }
    return image;
  }
}
