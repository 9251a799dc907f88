package org.blockform.spi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;

/** Finds the backends on the class path. A broken one is reported and disturbs no other. */
public final class Backends {
  private static final int MAX_BROKEN = 100;

  private Backends() {}

  /**
   * What is known of one backend.
   *
   * @param name its name, or its class where it could not be created
   * @param description one line on what it computes with
   * @param problem why it cannot run here, if it cannot
   */
  public record Status(String name, String description, Optional<String> problem) {}

  /** {@return every backend, by name, with the reason where it cannot run} */
  public static List<Status> statuses() {
    List<Status> statuses = new ArrayList<>();
    for (Backend backend : discover(statuses::add)) {
      statuses.add(new Status(backend.name(), backend.description(), problemOf(backend)));
    }
    statuses.sort(Comparator.comparing(Status::name));
    return List.copyOf(statuses);
  }

  /**
   * {@return the backend of that name}
   *
   * @param name such as {@code exact}
   * @throws InvalidInputException if there is none, or it cannot run here
   */
  public static Backend named(String name) {
    List<Backend> all = discover(broken -> {});
    for (Backend backend : all) {
      if (backend.name().equals(name)) {
        Optional<String> problem = problemOf(backend);
        if (problem.isPresent()) {
          throw new InvalidInputException(
              "the backend " + name + " cannot run here: " + problem.get());
        }
        return backend;
      }
    }
    String names = all.stream().map(Backend::name).collect(Collectors.joining(", "));
    throw new InvalidInputException("unknown backend '" + name + "'; the backends are: " + names);
  }

  /**
   * {@return the backends that suit an input, best first, whether or not they can run here}
   *
   * @param input the user's matrices
   */
  public static List<Backend> preferredFor(MatrixSet input) {
    return discover(broken -> {}).stream()
        .map(backend -> Map.entry(backend, backend.preference(input)))
        .filter(ranked -> ranked.getValue() > 0)
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * {@return why a backend cannot run here, even if asking it fails}
   *
   * @param backend any backend
   */
  public static Optional<String> problemOf(Backend backend) {
    try {
      return backend.problem();
    } catch (RuntimeException | LinkageError e) {
      return Optional.of(e.toString());
    }
  }

  private static List<Backend> discover(Consumer<Status> broken) {
    List<Backend> found = new ArrayList<>();
    Iterator<Backend> providers = ServiceLoader.load(Backend.class).iterator();
    for (int failures = 0; failures < MAX_BROKEN; ) {
      try {
        if (!providers.hasNext()) {
          break;
        }
        found.add(providers.next());
      } catch (ServiceConfigurationError | LinkageError e) {
        failures++;
        Throwable cause = e.getCause() == null ? e : e.getCause();
        broken.accept(
            new Status(String.valueOf(e.getMessage()), "", Optional.of(cause.toString())));
      }
    }
    found.sort(Comparator.comparing(Backend::name));
    return found;
  }
}
