package org.blockform.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.Blockform;
import org.blockform.By;
import org.blockform.ProgressListener;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;

/** The options that go to the library, parsed before any file is read. Defaults are left to it. */
final class Settings {
  /** A size, and perhaps how many blocks have it. */
  private static final Pattern SIZE = Pattern.compile("(\\d{1,6})(?:x(\\d{1,6}))?");

  private final Optional<Over> over;
  private final Optional<By> by;
  private final Optional<Double> tolerance;
  private final Optional<Long> seed;
  private final Optional<Integer> digits;
  private final Optional<String> backend;
  private final boolean wantsExact;
  private final Optional<Integer> largest;
  private final Optional<List<Integer>> sizes;

  Settings(Arguments arguments, boolean reducesProgram, boolean wantsExact) {
    this.wantsExact = wantsExact && !arguments.has(Option.SIZES);
    over = reducesProgram ? Optional.of(Over.REAL) : arguments.over();
    by = reducesProgram ? Optional.of(By.UNITARY) : arguments.by();
    tolerance = arguments.decimal(Option.TOLERANCE);
    seed = arguments.longInteger(Option.SEED);
    digits = arguments.integer(Option.DIGITS);
    largest = arguments.integer(Option.LARGEST);
    if (arguments.has(Option.COMMUTING) && by.equals(Optional.of(By.UNITARY))) {
      throw new InvalidInputException(
          "--commuting splits by generalized eigenspaces, which need not be orthogonal; leave out"
              + " --by unitary");
    }
    sizes = arguments.text(Option.SIZES).map(Settings::parseSizes);
    if (sizes.isPresent()
        && (arguments.has(Option.COMMUTING)
            || by.equals(Optional.of(By.INVERTIBLE))
            || reducesProgram)) {
      throw new InvalidInputException(
          "--sizes fits blocks by a unitary matrix, and drops what lies outside them; it does not go with --by invertible, --commuting or a reduced program");
    }
    backend = arguments.text(Option.BACKEND).filter(name -> !name.equals("auto"));
    // Asking for a backend waits until it has loaded.
    if (!Preloading.appliesTo(arguments)) {
      backend.ifPresent(Settings::find);
    }
  }

  Optional<By> by() {
    return by;
  }

  Optional<List<Integer>> sizes() {
    return sizes;
  }

  private static List<Integer> parseSizes(String text) {
    List<Integer> sizes = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      Matcher parts = SIZE.matcher(item.strip());
      if (!parts.matches()) {
        throw new InvalidInputException(
            "--sizes takes a list such as 8x4,3 for four blocks of size 8 and one of size 3, not '"
                + text
                + "'");
      }
      int count = parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2));
      sizes.addAll(Collections.nCopies(count, Integer.valueOf(parts.group(1))));
    }
    return sizes;
  }

  Blockform applyTo(MatrixSet set, ProgressListener listener) {
    Blockform problem = Blockform.of(set).listener(listener);
    Optional<String> name =
        backend.or(() -> Optional.of("exact").filter(exact -> wantsExact && wouldBeRounded(set)));
    problem = name.isPresent() ? problem.backend(find(name.get())) : problem;
    problem = over.map(problem::over).orElse(problem);
    problem = tolerance.map(problem::tolerance).orElse(problem);
    problem = largest.map(problem::largest).orElse(problem);
    problem = seed.map(problem::seed).orElse(problem);
    return digits.map(problem::digits).orElse(problem);
  }

  /** Whether the input is exact, but auto would take a floating backend for it. */
  private static boolean wouldBeRounded(MatrixSet set) {
    return set.modulus().isEmpty()
        && set.matrices().stream().noneMatch(Matrix::hasDecimals)
        && Backends.preferredFor(set).stream()
            .limit(1)
            .allMatch(first -> List.of("double", "lapack").contains(first.name()));
  }

  private static Backend find(String name) {
    try {
      return Backends.named(name);
    } catch (InvalidInputException e) {
      List<String> names = new ArrayList<>(List.of("auto"));
      Backends.statuses().forEach(status -> names.add(status.name()));
      throw names.contains(name)
          ? e
          : new InvalidInputException(e.getMessage() + Suggestions.sentence(name, names), e);
    }
  }
}
