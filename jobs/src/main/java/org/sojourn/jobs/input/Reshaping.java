package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.Shape;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Source;
import org.sojourn.model.internal.quality.Warnings;

/** Applies an entry's {@link Shape} to each of its files, on the driver. A file that needs none is read as it is. */
final class Reshaping {
    private static final int LEAST_PERSONAL_ROWS = 1_000;

    private final InputSpec spec;
    private final Shape shape;
    private final Header header;
    private final Headings headings;
    private final RowFilter filter;
    private final Warnings warnings;
    private final List<String> keys;
    private boolean dropsAll = true;

    Reshaping(InputSpec spec, Header header, Warnings warnings) {
        this.warnings = warnings;
        this.spec = spec;
        this.header = header;
        shape = spec.shape();
        headings = header.discretion().headings();
        filter = new RowFilter(spec);
        keys = shape.across().stream().map(Names::folded).toList();
    }

    /** Returns a file as a long table, unless the names of its folders or the headers of its columns drop all of it. */
    Optional<Source> of(Source file, Map<String, String> folders) throws IOException {
        if (keys.isEmpty() && filter.conditions().isEmpty() && shape.recode().isEmpty()) {
            dropsAll = false;
            return Optional.of(file);
        }
        List<String> names = new ArrayList<>(file.header());
        Across wide = keys.isEmpty() ? null : new Across(spec, keys, file, FirstRows.of(file), taken(file)::contains);
        List<Across.Column> across = new ArrayList<>(wide == null ? List.of() : wide.columns());
        Set<Integer> spent =
                new HashSet<>(across.stream().map(Across.Column::place).toList());
        if (wide != null) {
            refuseUnlessWide(file, across);
            spent.forEach(column -> names.set(column, ""));
            names.addAll(keys);
            names.add(Across.HEADER);
            names.add(headings.amount().name());
        }
        List<Reshaped.Test> tests = new ArrayList<>();
        boolean isKept = true;
        for (RowFilter.Condition condition : filter.conditions()) {
            int column = locate(condition.keeps() ? "where" : "except", condition.name(), file, names, folders);
            int key = column - file.header().size();
            if (column >= names.size()) {
                isKept &= filter.passes(condition, List.copyOf(folders.values()).get(column - names.size()));
            } else if (key >= 0 && key <= keys.size()) {
                across.removeIf(one -> !filter.passes(condition, one.labels().get(key)));
                isKept &= !across.isEmpty();
            } else {
                tests.add(new Reshaped.Test(column, condition));
                if (file.mayBeStub(column)) {
                    filter.warnOfBlanks(condition.name(), file.name(), warnings);
                }
            }
        }
        if (!isKept) {
            return Optional.empty();
        }
        if (wide != null) {
            boolean isRestSummed = shape.sumOver().contains(Across.HEADER);
            wide.check(across, isRestSummed);
            names.set(names.size() - 2, isRestSummed ? Across.HEADER : "");
            spent.addAll(isRestSummed ? List.of() : List.of(names.size() - 2));
        }
        Map<Integer, Map<String, String>> recoded = new HashMap<>();
        shape.recode().forEach((name, labels) -> recoded.put(locate("recode", name, file, names, folders), labels));
        long rows = countKept(file, tests);
        dropsAll &= rows == 0 && file.estimatedRows() > 0;
        return Optional.of(new Reshaped(file, names, spent, tests, across, recoded, rows * Math.max(1, across.size())));
    }

    /** Returns the columns of a file's folders, recoded. */
    Map<String, String> recode(Map<String, String> folders) {
        Map<String, String> recoded = new LinkedHashMap<>(folders);
        shape.recode()
                .forEach((name, labels) -> recoded.replaceAll((column, label) ->
                        Stream.of(name, headings.of(name)).anyMatch(one -> Headings.names(one, column, -1))
                                ? labels.getOrDefault(label, label)
                                : label));
        return recoded;
    }

    /** Refuses, after the last file, filters that name labels wrongly or keep nothing. */
    void judge(String file) {
        filter.judge(file, header.discretion().isPersonal(), warnings);
        if (dropsAll && !filter.conditions().isEmpty()) {
            throw Refusal.data("No row of " + file + " passes all of 'where' and 'except' in " + spec.key()
                    + ". A row must have a listed value in every column under 'where', and in none under 'except'.");
        }
    }

    /** Returns the columns that a field or an option names. */
    private Set<Integer> taken(Source file) {
        List<String> named = Stream.of(
                        headings.sought().stream(),
                        filter.conditions().stream().map(RowFilter.Condition::name),
                        shape.recode().keySet().stream(),
                        shape.values().keySet().stream(),
                        shape.sumOver().stream())
                .flatMap(some -> some)
                .toList();
        Set<Integer> taken = new HashSet<>();
        named.forEach(name -> taken.addAll(Headings.places(name, file.header())));
        return taken;
    }

    private void refuseUnlessWide(Source file, List<Across.Column> across) {
        for (String name : Stream.concat(
                        keys.stream(), Stream.of(headings.amount().name()))
                .toList()) {
            // The corner of a header may name its key, above the labels of the rows.
            List<Integer> places = new ArrayList<>(Headings.places(name, file.header()));
            spec.columns().forEach((field, to) -> {
                if (!Names.folded(field).equals(name)) {
                    places.removeAll(Headings.places(to, file.header()));
                }
            });
            if (!places.isEmpty()) {
                throw Refusal.data(
                        file.name() + " has a column '" + name + "', but " + spec.key() + ".across says that "
                                + (keys.contains(name) ? "the headers hold it" : "its numbers stand in several columns")
                                + ". Take " + (keys.contains(name) ? name + " out of 'across'." : "'across' away."));
            }
        }
        if (across.isEmpty()) {
            throw Refusal.data(file.name() + " has no column of numbers left over for " + spec.key() + ".across. Check"
                    + " that 'columns' and the other options name none of them. The header has " + header.listed(file)
                    + ".");
        }
    }

    /** Returns the place of an option's column among some names; after them come the columns of the folders. */
    private int locate(String option, String name, Source file, List<String> names, Map<String, String> folders) {
        List<String> all = new ArrayList<>(names);
        all.addAll(folders.keySet());
        // The names under 'recode' are the manual's first, and those of the filters the file's.
        List<String> tried =
                option.equals("recode") ? List.of(headings.of(name), name) : List.of(name, headings.of(name));
        for (String written : tried) {
            List<Integer> places = Headings.places(written, Headings.isPlace(written) ? file.header() : all);
            if (places.size() > 1 && places.get(1) < names.size()) {
                throw Refusal.data(file.name() + " has " + places.size() + " columns called '" + written + "'. Under "
                        + spec.key() + "." + option + ", name one by its place, as '#" + (places.get(0) + 1) + "'.");
            }
            boolean isNumber = !keys.isEmpty() && places.equals(List.of(names.size() - 1));
            if (!places.isEmpty() && (!isNumber || option.equals("recode"))) {
                return places.get(0);
            }
        }
        throw Refusal.data(spec.key() + "." + option + " names '" + name + "', but " + file.name()
                + " has no such column." + " Correct it. The header has " + header.listed(file) + ".");
    }

    /** Counts the rows that pass. Of a register it reads no further than to the last label that is sought. */
    private long countKept(Source file, List<Reshaped.Test> tests) throws IOException {
        if (tests.isEmpty()) {
            return file.estimatedRows();
        }
        int[] columns = tests.stream().mapToInt(Reshaped.Test::column).toArray();
        RawValue[] cells = Stream.generate(RawValue::new).limit(columns.length).toArray(RawValue[]::new);
        long kept = 0;
        for (Source.Range range : file.ranges(Long.MAX_VALUE)) {
            try (Source.Rows rows = file.open(range, columns, cells)) {
                for (long read = 1; rows.next(); read++) {
                    if (!rows.isMalformed() && !rows.isNote()) {
                        long passed = IntStream.range(0, columns.length)
                                .filter(t -> filter.passes(
                                        tests.get(t).condition(),
                                        file.encoding().decodeLeniently(cells[t])))
                                .count();
                        kept += passed == columns.length ? 1 : 0;
                    }
                    if (header.discretion().isPersonal()
                            && read % LEAST_PERSONAL_ROWS == 0
                            && (kept > 0 || !dropsAll)
                            && filter.hasSeenAllThatItKeeps()) {
                        return file.estimatedRows();
                    }
                }
            }
        }
        return kept;
    }
}
