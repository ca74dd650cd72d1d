package org.sojourn.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ConfigFile;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.sql.Connectors;
import org.sojourn.jobs.stage.simulate.Simulation;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.OutputFolder;
import org.sojourn.jobs.table.StageName;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. */
@Command(
        name = "sojourn",
        description = "Turns a population register into multistate rates, life tables and projections.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        footer = "%nExit codes: 0 done, 2 wrong usage or configuration, 3 unusable data, 1 anything else.")
public final class Commands {
    private final Engine engine;
    private final PrintWriter out;

    /** Whether the command's result is a folder, of which it prints only a summary. */
    private boolean writesFolder;

    private Commands(Engine engine, PrintWriter out) {
        this.engine = engine;
        this.out = out;
    }

    /** Runs a command, and returns its exit code. */
    public static int execute(Engine engine, PrintWriter out, PrintWriter err, String... args) {
        Commands commands = new Commands(engine, out);
        CommandLine line = new CommandLine(commands);
        line.getCommandSpec().version("sojourn " + Manifest.sojournVersion());
        add(line, "run", commands.new Run(Optional.empty()), "Runs every stage that CONFIG asks for.");
        for (StageName stage : StageName.values()) {
            add(line, stage.toString(), commands.new Run(Optional.of(stage)), "Runs one stage: " + purpose(stage));
        }
        add(line, "check", commands.new Check(), "Checks CONFIG and the start of each input, and says how it is read.");
        add(line, "show", commands.new ShowTables(), "Lists the tables of an output, or prints one in key order.");
        add(line, "simulate", commands.new Simulate(), "Draws a synthetic register from known rates.");
        line.setOut(out).setErr(err).setExpandAtFiles(false);
        line.setExecutionExceptionHandler((thrown, command, parsed) -> Failure.report(thrown, engine.log(), err));
        try {
            int exitCode = line.execute(args);
            return exitCode == 0 ? commands.finishPrinting(err) : exitCode;
        } catch (Error e) { // The handler above gets exceptions alone.
            return Failure.report(e, engine.log(), err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Returns the exit code of a command that has done its work. It has failed if its result was text, and that is lost. */
    private int finishPrinting(PrintWriter err) {
        Optional<String> loss = StandardOutput.loss(out);
        loss.ifPresent(reason -> err.println("sojourn: Cannot write to standard output: " + reason + ". "
                + (writesFolder
                        ? "The summary is lost, but the output folder is whole."
                        : "What was printed is not whole. Free space there, or send it elsewhere.")));
        return loss.isPresent() && !writesFolder ? 1 : 0;
    }

    private Pipeline pipeline(Config config, Storage storage, Optional<String> master) {
        return new Pipeline(
                config, storage, new Inputs(config, new Connectors(storage, () -> engine.spark(master))), out);
    }

    private static void add(CommandLine line, String name, Callable<Integer> command, String description) {
        CommandLine added = new CommandLine(command);
        added.getCommandSpec().usageMessage().description(description);
        line.addSubcommand(name, added);
    }

    private static String purpose(StageName stage) {
        return switch (stage) {
            case AGGREGATE -> "stocks, flows, exposures and births.";
            case ESTIMATE -> "intensities and probabilities.";
            case LIFE_TABLE -> "life tables and expectancies.";
            case FERTILITY -> "fertility and reproduction rates.";
            case SEMI_MARKOV -> "first passages, stays and Hernes curves.";
            case PROJECT -> "the projection and its variance.";
            case REPORT -> "the charts in report.html.";
        };
    }

    /** A command on a configuration. */
    @Command
    private abstract static class OnConfig implements Callable<Integer> {
        @Parameters(index = "0", paramLabel = "CONFIG", description = "The YAML file of the run.")
        String file = "";

        @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key, as in estimate.ages=5.")
        List<String> overrides = new ArrayList<>();

        abstract void run(Config config, Storage storage) throws IOException;

        @Override
        public Integer call() throws IOException {
            Storage storage = new Storage();
            run(ConfigFile.load(storage, file, overrides), storage);
            return 0;
        }
    }

    /** A command that also writes a folder, with Spark. */
    private abstract static class Job extends OnConfig {
        @Option(names = "--out", required = true, paramLabel = "DIR", description = "A folder or a Hadoop URI.")
        String folder = "";

        @Option(names = "--master", paramLabel = "URL", description = "A Spark master; by default Spark is embedded.")
        Optional<String> master = Optional.empty();
    }

    private final class Run extends Job {
        private final Optional<StageName> only;

        Run(Optional<StageName> only) {
            this.only = only;
        }

        @Override
        void run(Config config, Storage storage) throws IOException {
            writesFolder = true;
            pipeline(config, storage, master).run(only, folder, engine.log(), () -> engine.spark(master));
        }
    }

    private final class Check extends OnConfig {
        @Override
        void run(Config config, Storage storage) throws IOException {
            pipeline(config, storage, Optional.empty()).check();
        }
    }

    @Command
    private final class ShowTables implements Callable<Integer> {
        @Parameters(index = "0", paramLabel = "DIR", description = "The output of a run.")
        String folder = "";

        @Parameters(index = "1", arity = "0..1", paramLabel = "TABLE", description = "The table to print.")
        Optional<String> table = Optional.empty();

        @Option(names = "--csv", description = "Prints CSV, with every digit.")
        boolean csv;

        @Override
        public Integer call() throws IOException {
            new Show(out, csv).print(OutputFolder.open(new Storage(), folder), table);
            return 0;
        }
    }

    private final class Simulate extends Job {

        @Option(names = "--persons", required = true, paramLabel = "N", description = "How many persons to draw.")
        long persons;

        @Override
        void run(Config config, Storage storage) throws IOException {
            writesFolder = true;
            Simulation.run(config, storage, () -> engine.spark(master), persons, folder)
                    .forEach(out::println);
        }
    }
}
