package org.sojourn.jobs.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Catalogue;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Years;

/**
 * A checked configuration. The settings of a stage are null where the file has no section for it, except those of
 * {@code estimate}, which have defaults.
 *
 * @param file the configuration file, for messages
 * @param by the columns that cut the population into strata
 * @param total the total that this configuration is derived for; null for the whole
 * @param rejectsFolder the folder within which {@code rejects} goes, if not in the output
 * @param resolved every value that takes effect, defaults included, without credentials
 */
public record Config(
        String file,
        States states,
        @Nullable Years window,
        List<String> by,
        InputSettings input,
        RegionSettings regions,
        TotalSettings totals,
        @Nullable Total total,
        EventCodes events,
        @Nullable String rejectsFolder,
        Strictness strictness,
        EstimateSettings estimate,
        @Nullable LifeTableSettings lifeTable,
        @Nullable FertilitySettings fertility,
        @Nullable SemiMarkovSettings semiMarkov,
        @Nullable ProjectionSettings projection,
        @Nullable SimulationSettings simulation,
        List<StageName> stages,
        ObjectNode resolved)
        implements Serializable {

    private static final int MAX_WINDOW_YEARS = 500;
    private static final int MAX_BY_COLUMNS = 8;

    public boolean hasRegions() {
        return by.contains(Region.COLUMN);
    }

    public boolean hasSexes() {
        return by.contains(Stratum.SEX);
    }

    /** Returns the refusal "FILE: key problem", for a fault in the configuration that only a stage can see. */
    public Refusal refusal(String key, String problem) {
        return Refusal.usage(file + ": " + key + " " + problem);
    }

    static Config read(Section root, @Nullable Total total) {
        root.only(
                "states",
                "absorbing",
                "window",
                "by",
                "input",
                "regions",
                "totals",
                "events",
                "output",
                "strict",
                "accept",
                "estimate",
                "life_table",
                "fertility",
                "semi_markov",
                "projection",
                "report",
                "simulation");
        States states = States.read(root);
        List<String> by = by(root);
        InputSettings input = InputSettings.read(root.section("input"));
        if (input.tables().isEmpty()) {
            throw root.refusal("input", "names no table. Give persons, spells, flows or rates.");
        }
        Years window = window(root, input);
        EventCodes events = EventCodes.read(root.section("events"), states);
        Section output = root.section("output").only("rejects");
        Study study = new Study(states, window, by, input, events);
        if (root.names("report")) {
            root.section("report").only();
        }
        return new Config(
                Storage.shown(root.file()),
                states,
                window,
                by,
                input,
                RegionSettings.read(root, by),
                TotalSettings.read(root, study),
                total,
                events,
                output.has("rejects") ? output.path("rejects") : null,
                Strictness.read(root),
                EstimateSettings.read(root.section("estimate"), study),
                optional(root, "life_table", LifeTableSettings::read),
                optional(root, "fertility", section -> FertilitySettings.read(section, study)),
                optional(root, "semi_markov", section -> SemiMarkovSettings.read(section, study)),
                optional(root, "projection", section -> ProjectionSettings.read(section, study)),
                optional(root, "simulation", section -> SimulationSettings.read(section, study)),
                stages(root, input),
                root.resolved());
    }

    private static <T> @Nullable T optional(Section root, String key, Function<Section, T> read) {
        return root.names(key) ? read.apply(root.section(key)) : null;
    }

    private static List<StageName> stages(Section root, InputSettings input) {
        boolean needsRates = !input.isIndividual()
                || Stream.of(StageName.values())
                        .anyMatch(stage -> stage.readsSchedules() && root.names(stage.section()));
        return Stream.of(StageName.values())
                .filter(stage -> switch (stage) {
                    case AGGREGATE -> input.isIndividual();
                    case ESTIMATE -> needsRates || root.names(stage.section());
                    default -> root.names(stage.section());
                })
                .toList();
    }

    private static @Nullable Years window(Section root, InputSettings input) {
        if (!root.has("window")) {
            if (input.isIndividual()) {
                throw root.refusal(
                        "window", "is missing, and individual records need it. Add window: {from: 1995, to: 2025}.");
            }
            return null;
        }
        Years window = root.years("window");
        if (window.length() > MAX_WINDOW_YEARS) {
            throw root.refusal(
                    "window", "spans " + window.length() + " years. Shorten it to at most " + MAX_WINDOW_YEARS + ".");
        }
        return window;
    }

    /** Tells whether a name is that of a column of the tables, which neither a stratum's column nor a level may have. */
    public static boolean isTaken(String name) {
        return Catalogue.reserves(name) || InputSettings.RECORD_COLUMNS.contains(name);
    }

    private static List<String> by(Section root) {
        List<String> by = root.texts("by");
        if (by.size() > MAX_BY_COLUMNS) {
            throw root.refusal("by", "lists " + by.size() + " columns. Keep at most " + MAX_BY_COLUMNS + ".");
        }
        Set<String> seen = new HashSet<>();
        for (String column : by) {
            String folded = Names.folded(column);
            if (!seen.add(folded)) {
                throw root.refusal("by", "lists '" + column + "' twice. List it once.");
            }
            if ((folded.equals(Region.COLUMN) || folded.equals(Stratum.SEX)) && !column.equals(folded)) {
                throw root.refusal(
                        "by", "lists '" + column + "'. Write it as '" + folded + "'; headers match in any case.");
            }
            if (isTaken(folded)) {
                throw root.refusal(
                        "by",
                        "lists '" + column + "', which is already a column of the tables. Give it another name here,"
                                + " and map that name to your column under the input's 'columns'.");
            }
        }
        return by;
    }
}
