package org.sojourn.jobs.cli;

import java.io.IOException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.config.TableSpec;
import org.sojourn.jobs.files.FetchFailure;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.source.Listing;
import org.sojourn.jobs.sql.Connectors;
import org.sojourn.jobs.sql.SparkTable;
import org.sojourn.jobs.stage.InputFingerprint;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.table.StageName;

/** The inputs that a configuration names, as they are now, to hold against those that a stored stage read. */
record PresentInputs(Config config, Storage storage, Supplier<JavaSparkContext> spark) {
    /** Says how they differ from those of a stage, if they can be seen to. */
    Optional<String> changeSince(StageName stage, Manifest.StageEntry entry) throws IOException {
        boolean isFirst = stage == config.stages().get(0);
        // Counts and rates are told apart by their files' names where their content cannot tell.
        boolean goesByName = isFirst && stage == StageName.ESTIMATE;
        if (goesByName || (isFirst && entry.inputs().stream().anyMatch(input -> input.fingerprint() != null))) {
            Set<String> tables = new TreeSet<>();
            entry.configuration().path("input").forEachEntry((name, value) -> {
                if (value.isTextual() || value.isContainerNode()) {
                    tables.add(name);
                }
            });
            if (!tables.equals(config.input().tables().keySet())) {
                return Optional.of("it had the tables " + String.join(", ", tables));
            }
        }
        boolean recodes = config.regions().changes() != null
                || entry.configuration().path("regions").has("changes");
        if (stage == StageName.ESTIMATE || (stage == StageName.AGGREGATE && recodes)) {
            Set<String> had = new TreeSet<>();
            entry.configuration().path("regions").fieldNames().forEachRemaining(name -> had.add("regions." + name));
            if (!had.equals(
                    config.regions().tables().stream().map(TableSpec::key).collect(Collectors.toSet()))) {
                return Optional.of("it had " + (had.isEmpty() ? "no key 'regions'" : String.join(" and ", had)));
            }
        }
        for (TableSpec table : tables()) {
            List<Manifest.Input> before = entry.inputs().stream()
                    .filter(input ->
                            StringUtils.substringBefore(input.key(), '[').equals(table.key()))
                    .toList();
            if (!before.isEmpty() && before.size() != table.entries().size()) {
                return Optional.of(
                        table.key() + " had " + before.size() + (before.size() == 1 ? " entry" : " entries"));
            }
            for (int k = 0; k < before.size(); k++) {
                Optional<String> change = change(before.get(k), table.entries().get(k), goesByName);
                if (change.isPresent()) {
                    return change;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> change(Manifest.Input before, InputSpec spec, boolean goesByName) throws IOException {
        String path = Storage.shown(spec.path());
        String table = path + " (" + spec.key() + ")";
        Manifest.Fingerprint stored = before.fingerprint();
        Optional<String> content = stored == null ? Optional.empty() : content(spec, stored);
        if (stored == null || content.isEmpty()) {
            boolean renamed = !fileName(path).equals(fileName(before.path()));
            return goesByName && renamed ? Optional.of(spec.key() + " was " + before.path()) : Optional.empty();
        }
        if (!content.get().equals(stored.content())) {
            return Optional.of(
                    path.equals(before.path())
                            ? "the content of " + table + " has changed"
                            : "the content of " + table + " is not what " + before.path() + " held");
        }
        return InputFingerprint.ofOptions(config, spec.key()).equals(stored.options())
                ? Optional.empty()
                : Optional.of("the options by which " + table + " is read have changed");
    }

    /** Returns the fingerprint of a table, unless it is absent: gone, closed to this user, or unknown on this machine. */
    private Optional<String> content(InputSpec spec, Manifest.Fingerprint stored) throws IOException {
        try {
            if (spec.connector() != null) {
                SparkTable table = new Connectors(storage, spark).open(spec, true);
                List<String> columns = stored.columns();
                // Rows cannot be held against the bytes of files, nor against columns that are gone.
                return Optional.of(
                        columns != null && table.header().containsAll(columns) ? table.fingerprint(columns) : "");
            }
            List<Listing.Entry> files = Listing.find(storage, spec).orElse(List.of());
            return files.isEmpty() ? Optional.empty() : Optional.of(new InputFingerprint(files, spark).get());
        } catch (Exception e) { // Spark throws checked exceptions that Java does not see.
            if (FetchFailure.isOutOfReach(e)
                    || ExceptionUtils.indexOfType(e, UnknownHostException.class) >= 0
                    || (e instanceof Refusal refusal && refusal.exitCode() == 2)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private List<TableSpec> tables() {
        List<TableSpec> tables = new ArrayList<>(config.input().tables().values());
        tables.addAll(config.regions().tables());
        ProjectionSettings projection = config.projection();
        if (projection != null) {
            Stream.of(projection.base(), projection.entrants())
                    .filter(Objects::nonNull)
                    .forEach(tables::add);
        }
        return tables;
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
