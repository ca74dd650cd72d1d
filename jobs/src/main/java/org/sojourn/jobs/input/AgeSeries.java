package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.InputSpec.UnknownAge;
import org.sojourn.jobs.input.AgeLabels.Kind;
import org.sojourn.jobs.input.AgeLabels.Label;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.sums.AgeCover;
import org.sojourn.model.internal.sums.AgeCover.Group;

/**
 * Settles the ages that lack a bound, are unknown or overlap, for each series: the rows that agree in all other keys. It
 * reads an entry again only if that has such labels, and a very large one in several rounds, each for some of the series.
 */
final class AgeSeries {
    private static final long ROWS_PER_ROUND = 2_000_000;

    /** So many series must add up to a label that is no age, before it is taken for their total. */
    private static final int SEVERAL = 2;

    private static final class Series {
        final String name;
        final boolean isUsed;
        final Map<Label, Double> amounts = new LinkedHashMap<>();

        /** What the row for all ages holds; NaN if nothing says. */
        double total = Double.NaN;

        double dropped;

        /** Refuses a row of unknown age that is not zero. */
        @Nullable
        Function<String, Refusal> unknown;

        Series(String name, boolean isUsed) {
            this.name = name;
            this.isUsed = isUsed;
        }
    }

    private final RowSample sample;
    private final InputSpec spec;
    private final AgeList all;
    private final int bareStep;
    private final Map<Label, String> written = new HashMap<>();
    private final Map<Long, Sieve.Ages> settled = new HashMap<>();
    private final Map<Map<Label, Span>, Map<Label, Span>> shared = new HashMap<>();

    /** For each label that is no age: in how many series it is the sum of the ages. */
    private final Map<Label, Integer> sums = new HashMap<>();

    private final SortedMap<String, String> said = new TreeMap<>();
    private final TreeSet<Integer> openAges = new TreeSet<>();
    private double spread;

    AgeSeries(RowSample sample) {
        this.sample = sample;
        spec = sample.entry.spec();
        all = new AgeList(sample.ages());
        bareStep = all.bareStep();
    }

    /** Returns what becomes of the labels of each series, once the totals of a sieve are left out. */
    Map<Long, Sieve.Ages> settle(Sieve sieve) throws IOException {
        boolean arePlain =
                all.labels().stream().allMatch(label -> label.kind() == Kind.STATED || label.kind() == Kind.NONE)
                        && !AgeCover.overlap(all.labels().stream()
                                .filter(label -> label.kind() == Kind.STATED)
                                .map(label -> new Group("", label.ages(), 0))
                                .toList());
        long rounds = arePlain ? 0 : 1 + sample.entry.estimatedRows() / ROWS_PER_ROUND;
        for (long round = 0; round < rounds; round++) {
            Map<Long, Series> some = new LinkedHashMap<>();
            for (InputSplit split : sample.splits) {
                read(split, sieve, some, round, rounds);
            }
            some.forEach(this::settle);
        }
        sums.forEach((label, series) -> {
            if (series >= SEVERAL) {
                said.put("total", "the age '" + label.text() + "' is the total of the others, and is skipped");
            } else {
                shared.values().forEach(placed -> placed.remove(label));
            }
        });
        sample.entry.decisions().addAll(said.values());
        return settled;
    }

    private void read(InputSplit split, Sieve sieve, Map<Long, Series> some, long round, long rounds)
            throws IOException {
        try (RowLabels row = new RowLabels(split)) {
            Sieve.Applied totals = sieve.to(row);
            int[] keys = row.places(sieve.seriesKeys());

            while (row.next()) {
                long hash = row.hash(keys);
                if (Math.floorMod(hash, rounds) != round || totals.isTotal()) {
                    continue;
                }
                Series series = some.computeIfAbsent(
                        hash, added -> new Series(row.describe(keys), sample.years.has(row.years())));
                Label label = row.age();
                if (row.records.isTotal(sample.isState)) {
                    series.total = label.kind() == Kind.NONE ? row.amount() : series.total;
                    continue;
                }
                written.putIfAbsent(label, row.ageText());
                boolean isUnknown = label.kind() == Kind.UNKNOWN;
                double amount =
                        isUnknown && (spec.unknownAge() == UnknownAge.DROP || !row.hasAmount()) ? 0 : row.amount();
                series.amounts.merge(label, amount, Double::sum);
                series.dropped += isUnknown && amount == 0 && row.amount() > 0 ? row.amount() : 0;
                if (isUnknown && amount != 0 && series.unknown == null) {
                    series.unknown = row.ageRefusal();
                }
            }
        }
    }

    private void settle(long hash, Series series) {
        Map<Label, Span> placed = new HashMap<>();
        Map<Group, Label> groups = new LinkedHashMap<>();
        series.amounts.forEach((label, amount) -> {
            Span ages = place(label, series);
            if (!ages.isAbsent()) {
                groups.put(new Group(written.getOrDefault(label, ""), ages, amount), label);
            }
            if (label.kind() == Kind.UNKNOWN || (label.kind() != Kind.STATED && !ages.isAbsent())) {
                placed.put(label, ages);
            }
        });
        List<Group> used = cover(series, new ArrayList<>(groups.keySet()));
        if (used.size() < groups.size()) {
            groups.keySet().removeAll(Set.copyOf(used));
            groups.forEach((group, label) -> {
                placed.put(label, Span.ABSENT);
                if (group.isKnown() && series.isUsed) {
                    said.putIfAbsent(
                            "overlap",
                            "age groups overlap: the finest that cover each age once are read, and others such as '"
                                    + group.label() + "' are skipped");
                }
            });
        }
        double known = used.stream().mapToDouble(Group::amount).sum();
        series.amounts.forEach((label, amount) -> {
            if (label.kind() == Kind.UNREADABLE && !sample.entry.hasRates()) {
                double unknown = series.amounts.getOrDefault(Label.UNKNOWN, 0.0);
                boolean differs = Math.abs(amount - known - unknown) > sample.rounding.slack(used.size(), amount);
                boolean tells = amount > 0
                        && used.stream().filter(group -> group.amount() > 0).count() > 1;
                sums.merge(
                        label,
                        differs ? Integer.MIN_VALUE : tells ? 1 : 0,
                        (one, other) -> Math.min(one, other) < 0 ? -1 : one + other);
                placed.put(label, Span.ABSENT);
            }
        });
        if (!placed.isEmpty()) {
            settled.put(
                    hash,
                    new Sieve.Ages(shared.computeIfAbsent(placed, same -> new HashMap<>(same)), factor(series, known)));
        }
    }

    private List<Group> cover(Series series, List<Group> groups) {
        if (!AgeCover.overlap(groups)) {
            return groups;
        }
        AgeCover cover =
                sample.entry.hasRates() ? AgeCover.ofRates(groups) : AgeCover.ofCounts(groups, sample.rounding);
        if (series.isUsed && cover.fault().isPresent()) {
            throw Refusal.data(sample.entry.file() + (series.name.isEmpty() ? "" : ", " + series.name) + ": "
                    + cover.fault().get()
                    + ". Find out which labels are right, and leave out the others beside the path of " + spec.key()
                    + ":" + Yaml.line("except", spec.shape().except(), ageHeading(), List.of("LABEL")));
        }
        return cover.used();
    }

    /** Returns the ages of a label in a series, or {@link Span#ABSENT} if it has none. */
    private Span place(Label label, Series series) {
        AgeList own = new AgeList(series.amounts.keySet());
        Span ages = switch (label.kind()) {
            case STATED, UNKNOWN, UNREADABLE, NONE -> label.ages();
            case DASH_AFTER ->
                all.isLowest(label)
                                || (own.isLowest(label)
                                        && own.closed()
                                                .anyMatch(next -> next.from()
                                                        == label.ages().from() + 1))
                        ? new Span(0, label.ages().from() + 1)
                        : label.ages();
            case DASH_BEFORE -> all.below(label).orElse(Span.ABSENT);
            case OPEN -> openClass(series, own).orElse(Span.ABSENT);
        };
        if (series.isUsed && !ages.isAbsent() && (!ages.equals(label.ages()) || label.kind() == Kind.DASH_BEFORE)) {
            String text = "the age '" + written.get(label) + "' is read as ";
            if (label.kind() == Kind.OPEN) {
                openAges.add(ages.from());
                said.put(
                        "open",
                        text + openAges.first() + "+"
                                + (openAges.size() > 1
                                        ? " to " + openAges.last() + "+, above the oldest age that has a value"
                                        : ""));
            } else {
                said.put(text, text + (ages.end() - 1) + " and under");
            }
        }
        return ages;
    }

    /** An open class starts above the oldest age of its series; in a table without its zeros, above the oldest of all. */
    private Optional<Span> openClass(Series series, AgeList own) {
        AgeList known = new AgeList(own.labels().stream()
                .filter(label -> !series.amounts.getOrDefault(label, 0.0).isNaN())
                .toList());
        int valued = known.end(bareStep);
        long blanks = own.closed().filter(ages -> ages.from() >= valued).count();
        int from = valued == 0 || own.hasGaps(all)
                ? all.end(bareStep)
                : holdsBlanks(series, blanks) ? valued : own.end(bareStep);
        return from == 0 ? Optional.empty() : Optional.of(new Span(from, Span.OPEN));
    }

    /**
     * Tells whether the oldest ages have no value because the open class holds them, as where countries with different open
     * ages share a list. The total shows it. Without one, a single such age is taken for a value that is missing.
     */
    private boolean holdsBlanks(Series series, long blanks) {
        double lacking = series.total
                - series.dropped
                - series.amounts.values().stream()
                        .filter(amount -> !amount.isNaN())
                        .mapToDouble(amount -> amount)
                        .sum();
        return (Double.isNaN(lacking) || sample.entry.hasRates())
                ? blanks > 1
                : blanks > 1
                        ? lacking <= sample.rounding.slack(series.amounts.size(), series.total)
                        : Math.abs(lacking) < sample.rounding.unit() / 2;
    }

    private double factor(Series series, double known) {
        if (spec.unknownAge() == UnknownAge.DROP && series.amounts.containsKey(Label.UNKNOWN)) {
            said.put("unknown", "rows of unknown age are dropped");
        }
        if (series.unknown == null) {
            return 1;
        }
        double unknown = series.amounts.getOrDefault(Label.UNKNOWN, 0.0);
        boolean canSpread = !sample.entry.hasRates() && unknown > 0 && known != 0;
        if (canSpread && spec.unknownAge() == UnknownAge.SPREAD) {
            spread += series.isUsed ? unknown : 0;
            said.put("unknown", Names.grouped(spread) + " of unknown age are spread over the known ages");
            // If some age has no value, the share of no other age is known either.
            return 1 + unknown / known;
        }
        if (!series.isUsed) {
            return 1;
        }
        String drop = "unknown_age: drop to leave such rows out";
        throw series.unknown.apply("is an unknown age, and its row is not zero. "
                + (canSpread
                        ? "Beside the path of " + spec.key()
                                + ", write unknown_age: spread to share it among the known ages in proportion, or "
                                + drop
                        : "It cannot be spread, since "
                                + (sample.entry.hasRates()
                                        ? "it is a rate"
                                        : unknown > 0 ? "no known age has any for " + series.name : "it is no count")
                                + ". Beside the path of " + spec.key() + ", write " + drop)
                + ".");
    }

    private String ageHeading() {
        return sample.columns.stream()
                .filter(column -> column.slot.field().kind() == Field.Kind.AGE)
                .map(column -> column.slot.heading())
                .findFirst()
                .orElse("age");
    }
}
