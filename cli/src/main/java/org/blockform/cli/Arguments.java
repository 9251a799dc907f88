package org.blockform.cli;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.blockform.By;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Over;
import org.blockform.formats.Network;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The files and option values of one command line. */
final class Arguments {
  private final ParseResult parsed;

  Arguments(ParseResult parsed) {
    this.parsed = parsed;
  }

  List<String> files() {
    return parsed.hasMatchedPositional(0) ? parsed.matchedPositional(0).stringValues() : List.of();
  }

  boolean has(Option option) {
    return parsed.hasMatchedOption(option.flag());
  }

  List<String> all(Option option) {
    OptionSpec matched = parsed.matchedOption(option.flag());
    return matched == null ? List.of() : matched.stringValues();
  }

  Optional<String> text(Option option) {
    return all(option).stream().findFirst();
  }

  Optional<Integer> integer(Option option) {
    return number(option, Integer::valueOf, "a whole number below 2^31");
  }

  Optional<Long> longInteger(Option option) {
    return number(option, Long::valueOf, "a whole number below 2^63");
  }

  Optional<Double> decimal(Option option) {
    return number(option, text -> new BigDecimal(text).doubleValue(), "a number such as 1e-6");
  }

  Optional<By> by() {
    return choice(Option.BY, By.values());
  }

  Optional<Over> over() {
    return choice(Option.OVER, Over.values());
  }

  Optional<Network.Kind> graph() {
    return choice(Option.GRAPH, Network.Kind.values());
  }

  Optional<Network.Coupling> coupling() {
    return choice(Option.COUPLING, Network.Coupling.values());
  }

  Optional<Network.Repeats> repeats() {
    return choice(Option.REPEATS, Network.Repeats.values());
  }

  /** The names of --matrices; none without it. */
  List<String> matrices() {
    List<String> names =
        text(Option.MATRICES)
            .map(list -> List.of(list.strip().split(" *, *", -1)))
            .orElse(List.of());
    if (names.contains("")) {
      throw new InvalidInputException(refusal(Option.MATRICES, "names such as A,B"));
    }
    return names;
  }

  private <T> Optional<T> number(Option option, Function<String, T> parser, String expected) {
    try {
      return text(option).map(parser);
    } catch (NumberFormatException e) {
      throw new InvalidInputException(refusal(option, expected), e);
    }
  }

  private <E extends Enum<E>> Optional<E> choice(Option option, E[] values) {
    List<String> names = Wording.lowerCase(values);
    Optional<String> word = text(option);
    if (word.isPresent() && !names.contains(word.get())) {
      throw new InvalidInputException(
          refusal(option, "one of " + String.join(", ", names))
              + Suggestions.sentence(word.get(), names));
    }
    return word.map(name -> values[names.indexOf(name)]);
  }

  private String refusal(Option option, String expected) {
    return option.flag() + " takes " + expected + ", not '" + text(option).orElseThrow() + "'";
  }
}
