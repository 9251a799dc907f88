package org.blockform.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blockform.core.InvalidInputException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Describes the commands to picocli, which parses them and writes the help and the completion
 * script. The model is built by hand, for one command only: annotations would slow every start.
 */
final class Grammar {
  private static final String FILES =
      "The matrices of all files, in order, form the set; - is standard input. Formats: pasted"
          + " text, LaTeX, JSON, CSV, NumPy, MATLAB, Matrix Market, SDPA, SeDuMi, MeatAxe and edge"
          + " lists (--graph).";

  private static final String PROGRAM =
      "A program is an SDPA sparse file, or a .mat file with SeDuMi's A or At, b, c and K; - is standard input.";

  static {
    // Skips the search for classes that no option needs.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
  }

  private Grammar() {}

  static Arguments parse(Command command, List<String> words) {
    CommandLine parser = new CommandLine(spec(command)).setExpandAtFiles(false);
    try {
      return new Arguments(parser.parseArgs(words.toArray(String[]::new)));
    } catch (UnmatchedArgumentException e) {
      throw new InvalidInputException(unknown(command, e.getUnmatched().get(0)), e);
    } catch (ParameterException e) {
      throw new InvalidInputException(e.getMessage() + seeHelp(command), e);
    }
  }

  static String usage() {
    return new CommandLine(root()).getUsageMessage(Ansi.OFF).replace("\r\n", "\n");
  }

  static String usage(Command command) {
    return new CommandLine(spec(command)).getUsageMessage(Ansi.OFF).replace("\r\n", "\n");
  }

  static String completionScript() {
    return AutoComplete.bash("blockform", new CommandLine(root()));
  }

  private static String unknown(Command command, String word) {
    String flag = word.split("=", -1)[0];
    if (Arrays.stream(Option.values()).anyMatch(option -> option.names().contains(flag))) {
      return command.word() + " does not take " + flag + seeHelp(command);
    }
    List<String> known =
        command.options().stream().flatMap(option -> option.names().stream()).toList();
    String suggestion = Suggestions.sentence(flag, known);
    return "unknown option '" + flag + "'" + (suggestion.isEmpty() ? seeHelp(command) : suggestion);
  }

  private static String seeHelp(Command command) {
    return "\nSee: blockform " + command.word() + " --help";
  }

  private static CommandSpec root() {
    CommandSpec root = CommandSpec.create().name("blockform");
    root.addOption(spec(Option.HELP)).addOption(spec(Option.VERSION));
    List<String> footer = new ArrayList<>(List.of("", "Examples:"));
    for (Command command : Command.values()) {
      root.addSubcommand(command.word(), spec(command));
      footer.add("  " + command.example());
    }
    footer.add("");
    footer.add("blockform COMMAND --help lists the options of a command.");
    footer.add("Exit status: 0 answered; 1 equivalent or verify says no; 2 bad input or usage;");
    footer.add("3 no answer could be verified.");
    root.usageMessage()
        .width(100)
        .customSynopsis("blockform COMMAND [OPTIONS] FILE...")
        .description("Finds the finest simultaneous block forms of square matrices, verified.", "")
        .commandListHeading("%nCommands:%n")
        .footer(footer.toArray(String[]::new));
    return root;
  }

  private static CommandSpec spec(Command command) {
    CommandSpec spec = CommandSpec.create().name(command.word());
    spec.parser().separator("=");
    for (Option option : command.options()) {
      spec.addOption(spec(option));
    }
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("FILE")
            .hideParamSyntax(true)
            .hidden(command.operands().isEmpty())
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(File.class)
            .converters(text -> text)
            .description(command.takesProgram() ? PROGRAM : FILES)
            .build());
    String details = command.details().isEmpty() ? "" : command.details() + "%n";
    spec.usageMessage()
        .width(100)
        .sortOptions(false)
        .customSynopsis(("blockform " + command.word() + " [OPTIONS] " + command.operands()).trim())
        .description(command.summary(), details)
        .footer("", "Example:", "  " + command.example());
    return spec;
  }

  private static OptionSpec spec(Option option) {
    OptionSpec.Builder spec =
        OptionSpec.builder(option.names().toArray(String[]::new)).description(option.help());
    if (option.label().isEmpty()) {
      return spec.type(boolean.class).arity("0").build();
    }
    // Values stay text for Arguments; the type File only makes the shell complete file names.
    Class<?> type = option.label().equals("FILE") ? File.class : String.class;
    spec.paramLabel(option.label()).arity("1").converters(text -> text);
    if (!option.candidates().isEmpty()) {
      spec.completionCandidates(option.candidates());
    }
    return (option == Option.OUTPUT || option == Option.SET
            ? spec.type(List.class).auxiliaryTypes(type)
            : spec.type(type))
        .build();
  }
}
