package io.github.deeprl4fl.cli;

import io.github.deeprl4fl.cli.mine.MineCommand;
import io.github.deeprl4fl.driver.options.Options;
import io.github.deeprl4fl.driver.run.UserError;
import io.github.deeprl4fl.engine.EngineException;
import io.github.deeprl4fl.launch.FileNames;
import io.github.deeprl4fl.report.ConsoleReport;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code deeprl4fl} command. */
@Command(
        name = "deeprl4fl",
        description = "Ranks the methods and statements most likely to have caused a test failure.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110,
        scope = ScopeType.INHERIT,
        subcommands = {
            LocalizeCommand.class,
            RankCommand.class,
            ImportCommand.class,
            MergeCommand.class,
            MineCommand.class,
            TrainCommand.class,
            EvaluateCommand.class
        })
public final class Main {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    public final PrintStream out;
    public final PrintStream err;

    private Main(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    public static void main(String[] arguments) {
        System.exit(run(System.out, System.err, arguments));
    }

    static int run(PrintStream out, PrintStream err, String... arguments) {
        Main main = new Main(out, err);
        return new CommandLine(main)
                .setExpandAtFiles(false)
                .registerConverter(Path.class, Main::path)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .setParameterExceptionHandler((e, given) -> main.wrongUsage(e))
                .setExecutionExceptionHandler((e, command, parsed) -> main.refused(e))
                .setExecutionStrategy(Main::execute)
                .execute(withArgumentFiles(arguments));
    }

    /** picocli would take a byte-order mark for a part of the file's first word. */
    private static String[] withArgumentFiles(String[] arguments) {
        return new CommandLine(CommandSpec.create())
                .setUnmatchedArgumentsAllowed(true).parseArgs(arguments).expandedArgs().stream()
                        .filter(word -> !word.equals(BYTE_ORDER_MARK))
                        .map(word -> word.startsWith(BYTE_ORDER_MARK) ? word.substring(1) : word)
                        .toArray(String[]::new);
    }

    private static Path path(String typed) {
        Optional<String> problem = FileNames.problemWith(Stream.of(typed));
        if (problem.isPresent()) {
            throw new CommandLine.TypeConversionException(problem.get());
        }
        return Path.of(typed);
    }

    /** Java would take a current folder that it cannot name for another one, and then create that. */
    private static int execute(CommandLine.ParseResult parsed) {
        Optional<String> problem = FileNames.problemWith(Stream.of(System.getProperty("user.dir")));
        if (problem.isPresent() && parsed.hasSubcommand()) {
            throw new CommandLine.ExecutionException(
                    parsed.commandSpec().commandLine(), "", new UserError(problem.get()));
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Prints text that may hold names from the user's files. */
    public static void print(PrintStream stream, String text) {
        text.lines().map(ConsoleReport::harmless).forEach(stream::println);
    }

    private int wrongUsage(ParameterException e) {
        CommandLine command = e.getCommandLine();
        print(err, "error: " + e.getMessage());
        if (command.getParent() == null) {
            command.usage(err);
        } else {
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("Run \"deeprl4fl " + command.getCommandName() + " --help\" for the options.");
        }
        return CommandLine.ExitCode.USAGE;
    }

    private int refused(Exception e) throws Exception {
        if (e instanceof CommandLine.ExecutionException && e.getCause() instanceof OutOfMemoryError) {
            print(err, "error: The input does not fit in memory. Raise the heap, as with DEEPRL4FL_OPTS=-Xmx4g.");
            return 1;
        }
        if (e instanceof InvalidPathException invalid) {
            print(
                    err,
                    "error: "
                            + FileNames.problemWith(Stream.of(invalid.getInput()))
                                    .orElseThrow(() -> e));
            return 1;
        }
        if (!(e instanceof UserError || e instanceof EngineException)) {
            throw e;
        }
        print(err, "error: " + e.getMessage());
        return statusOf(e);
    }

    static int statusOf(Exception refusal) {
        return refusal instanceof Options.Misuse ? CommandLine.ExitCode.USAGE : 1;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"deeprl4fl " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
