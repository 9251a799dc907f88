package org.blockform.cli;

import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Runs one command line. */
final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    // A worker that runs out of memory hands that to its caller, who reports it.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (!(failure instanceof OutOfMemoryError)) {
            Failures.report(failure, Console.standard());
          }
        });
    if (List.of(arguments).equals(List.of(Server.WORD))) {
      System.exit(Server.serveStandardStreams());
    }
    Console console = Console.standard();
    int status = Interruption.guard(console, () -> run(List.of(arguments), console));
    System.exit(status);
  }

  /** Returns the exit status. Every failure ends as a message on standard error. */
  static int run(List<String> words, Console console) {
    try {
      int status = dispatch(words, console);
      console.flush();
      return status;
    } catch (RuntimeException | Error failure) {
      return Failures.report(failure, console);
    }
  }

  private static int dispatch(List<String> words, Console console) {
    if (words.isEmpty()) {
      console.warn(Grammar.usage().stripTrailing());
      return Exit.BAD_INPUT;
    }
    String first = words.get(0);
    List<String> rest = words.subList(1, words.size());
    if (Option.VERSION.names().contains(first)) {
      console.print(version());
    } else if (first.equals("help") || Option.HELP.names().contains(first)) {
      console.print(rest.isEmpty() ? Grammar.usage() : Grammar.usage(Command.named(rest.get(0))));
    } else {
      Command command = Command.named(first);
      Arguments arguments = Grammar.parse(command, rest);
      if (arguments.has(Option.HELP)) {
        console.print(Grammar.usage(command));
      } else if (arguments.has(Option.VERSION)) {
        console.print(version());
      } else {
        command.checkFiles(arguments.files());
        return execute(command, arguments, console);
      }
    }
    return Exit.ANSWERED;
  }

  private static int execute(Command command, Arguments arguments, Console console) {
    switch (command) {
      case BACKENDS -> console.print(BackendsReport.of(arguments.has(Option.JSON)));
      case COMPLETION -> console.print(Grammar.completionScript());
      default -> {
        return command.takesProgram()
            ? new ProgramJob(command, arguments, console).run()
            : new Job(command, arguments, console).run();
      }
    }
    return Exit.ANSWERED;
  }

  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return "blockform " + Objects.requireNonNullElse(version, "(not packaged)") + "\n";
  }
}
