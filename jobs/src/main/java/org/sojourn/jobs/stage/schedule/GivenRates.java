package org.sojourn.jobs.stage.schedule;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.input.Records;
import org.sojourn.jobs.stage.Inputs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import scala.Tuple2;

/**
 * The {@code rates} input as schedules, one for each stratum and listed year. A rate holds up to the next age that its
 * stratum and year list, and the last one from there on; a pair that is not listed at an age has the rate 0.
 */
public final class GivenRates {
    private static final Field YEAR_FIELD = Field.number("year").optional();
    private static final List<Field> BY_DURATION =
            List.of(Field.code("duration").optional(), Field.code("entry_age").optional());
    private static final List<Field> FIELDS = List.of(
            YEAR_FIELD, Field.age("age"), Field.code("from_state"), Field.code("to_state"), Field.number("rate"));
    private static final int YEAR = 0;
    private static final int AGE = 1;
    private static final int FROM = 2;
    private static final int TO = 3;
    private static final int RATE = 4;
    private static final int FIRST_BY = FIELDS.size() + BY_DURATION.size();

    /** The destinations that are no states; the k-th is numbered -1 - k. */
    private static final List<String> EVENTS = List.of("exit", "move", "childbirth");

    private static final int EXIT = -1;
    private static final int MOVE = -2;
    private static final int CHILDBIRTH = -3;
    private static final int MAX_YEAR = 9999;
    private static final double MAX_RATE = 1e15;
    private static final double ROWS_PER_PARTITION = 200_000;

    private final InputTable table;
    private final Reading reading;

    private GivenRates(InputTable table, Reading reading) {
        this.table = table;
        this.reading = reading;
    }

    /**
     * Opens {@code input.rates}, which the configuration must have. The rates of a simulation may lack a {@code by}
     * column, and then hold for all its values.
     */
    public static GivenRates open(Storage storage, Config config) throws IOException {
        InputSpec spec = config.input().table("rates").orElseThrow();
        return open(storage, spec, config.states(), config.by(), config.simulation() == null);
    }

    /** Opens a table of rates with these {@code by} columns, and refuses it if its header will not do. */
    public static GivenRates open(Storage storage, InputSpec spec, States states, List<String> by) throws IOException {
        return open(storage, spec, states, by, true);
    }

    private static GivenRates open(Storage storage, InputSpec spec, States states, List<String> by, boolean needsAll)
            throws IOException {
        List<Field> byFields = by.stream()
                .map(Field::code)
                .map(field -> needsAll ? field : field.optional())
                .toList();
        InputTable table = InputTable.open(
                storage,
                spec,
                Stream.of(FIELDS.stream(), BY_DURATION.stream(), byFields.stream())
                        .flatMap(fields -> fields)
                        .toList());
        String file = Storage.shown(spec.path());
        for (Field field : BY_DURATION) {
            if (table.has(field)) {
                throw Refusal.data(file + " has the column " + field.name() + ", but given rates go by age alone."
                        + " Remove it. To simulate an effect of duration, set simulation.duration_factors.");
            }
        }
        if (table.estimatedRows() == 0) {
            throw Refusal.data(file + " has no rows. List at least one rate.");
        }
        return new GivenRates(
                table,
                new Reading(
                        file,
                        states,
                        List.copyOf(by),
                        byFields.stream().map(table::has).toList(),
                        table.has(YEAR_FIELD)));
    }

    /** Returns lines that say how the files are read. */
    public List<String> describe() {
        return table.describe();
    }

    /** Tells whether the table has a {@code year} column. If not, the keys have no year. */
    public boolean hasYears() {
        return reading.hasYears;
    }

    /** Reads the schedules in this process, without Spark. */
    public SortedMap<ScheduleKey, Schedule> collect() throws IOException {
        Map<ScheduleKey, List<Rate>> rates = new TreeMap<>();
        for (Tuple2<ScheduleKey, Rate> row : Inputs.collect(reading.states, table, reading::parse)) {
            rates.computeIfAbsent(row._1, key -> new ArrayList<>()).add(row._2);
        }
        SortedMap<ScheduleKey, Schedule> schedules = new TreeMap<>();
        rates.forEach((key, listed) -> schedules.put(key, reading.schedule(key, listed)));
        return schedules;
    }

    /** Reads the schedules on the executors, in key order. */
    public JavaPairRDD<ScheduleKey, Schedule> read(StageRun run) throws IOException {
        Reading how = reading;
        int partitions = run.partitions((double) table.estimatedRows(), ROWS_PER_PARTITION);
        return JavaPairRDD.fromJavaRDD(Inputs.read(run, table, how::parse))
                .groupByKey(partitions)
                .mapValues(rates -> {
                    List<Rate> listed = new ArrayList<>();
                    rates.forEach(listed::add);
                    return listed;
                })
                .sortByKey(true, partitions)
                .mapToPair(listed -> new Tuple2<>(listed._1, how.schedule(listed._1, listed._2)));
    }

    private record Rate(int age, int from, int to, double value) implements Serializable {}

    private record Reading(String file, States states, List<String> by, List<Boolean> hasBy, boolean hasYears)
            implements Serializable {
        @Nullable
        Tuple2<ScheduleKey, Rate> parse(Records row) {
            @Nullable String[] stratum = new String[by.size()];
            for (int column = 0; column < stratum.length; column++) {
                stratum[column] = hasBy.get(column) ? text(row, FIRST_BY + column) : null;
            }
            double value = row.number(RATE);
            int from = state(row, FROM, List.of());
            int to = state(row, TO, EVENTS);
            boolean leadsNowhere = from == to || !states.space().isLive(from);
            if (leadsNowhere && value == 0) {
                return null;
            }
            if (leadsNowhere) {
                throw from == to
                        ? row.refusal(
                                TO, "is the state that is left. Remove the row: the diagonal follows from the rest.")
                        : row.refusal(
                                FROM,
                                "is absorbing, so nobody leaves it. Remove the row, or take the state out of 'absorbing'.");
            }
            if (!(value >= 0 && value <= MAX_RATE)) {
                throw row.refusal(RATE, "is no rate. Give the events per person-year, from 0 to 1e15.");
            }
            Integer year = hasYears ? year(row) : null;
            return new Tuple2<>(
                    new ScheduleKey(Stratum.of(by, stratum), year, null, hasYears ? 1 : null, null),
                    new Rate(row.age(AGE).lower(), from, to, value));
        }

        Schedule schedule(ScheduleKey key, List<Rate> listed) {
            StateSpace space = states.space();
            TreeMap<Integer, List<StateRates.Builder>> ages = new TreeMap<>();
            Set<Rate> seen = new HashSet<>();
            for (Rate rate : listed) {
                if (!seen.add(new Rate(rate.age, rate.from, rate.to, 0))) {
                    throw Refusal.data(file + " lists the rate from '" + space.name(rate.from) + "' to '"
                            + (rate.to < 0 ? EVENTS.get(-1 - rate.to) : space.name(rate.to)) + "' twice at age "
                            + rate.age + " for " + key
                            + ". Keep one row, or add the column that tells them apart to 'by'.");
                }
                StateRates.Builder rates = ages.computeIfAbsent(
                                rate.age,
                                age -> Stream.generate(StateRates::builder)
                                        .limit(space.liveCount())
                                        .toList())
                        .get(rate.from);
                switch (rate.to) {
                    case EXIT -> rates.exit(rate.value);
                    case MOVE -> rates.move(rate.value);
                    case CHILDBIRTH -> rates.confinements(1, rate.value);
                    default -> rates.to(rate.to, rate.value);
                }
            }
            List<AgeInterval> intervals = new ArrayList<>();
            double end = Double.POSITIVE_INFINITY;
            for (Map.Entry<Integer, List<StateRates.Builder>> age :
                    ages.descendingMap().entrySet()) {
                intervals.add(new AgeInterval(
                        age.getKey(),
                        end,
                        age.getValue().stream().map(StateRates.Builder::build).toList()));
                end = age.getKey();
            }
            Collections.reverse(intervals);
            return new Schedule(space, intervals);
        }

        private int state(Records row, int field, List<String> events) {
            String name = text(row, field);
            int state = states.find(name);
            if (state >= 0) {
                return state;
            }
            if (events.contains(Names.folded(name))) {
                return -1 - events.indexOf(Names.folded(name));
            }
            List<String> known = Stream.concat(states.space().names().stream(), events.stream())
                    .toList();
            throw row.refusal(
                    field,
                    "is not in 'states'" + (events.isEmpty() ? "" : ", nor exit, move or childbirth")
                            + ". Did you mean '" + Names.nearest(name, known)
                            + "'? Correct it, or add it to 'states'.");
        }

        private static int year(Records row) {
            double year = row.number(YEAR);
            if (!(year >= 1 && year <= MAX_YEAR && year == Math.rint(year))) {
                throw row.refusal(YEAR, "is no calendar year. Give one in every row, or remove the column.");
            }
            return (int) year;
        }

        private static String text(Records row, int field) {
            String text = row.text(field);
            if (text == null) {
                throw row.refusal(field, "stands where a code is needed. Fill it in, or remove the row.");
            }
            return text;
        }
    }
}
