package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code input} section.
 *
 * @param tables the input tables by name
 * @param maxRejectShare the share of all records that may be rejected before the run is refused
 */
public record InputSettings(Map<String, TableSpec> tables, double maxRejectShare) implements Serializable {
    /** The columns of individual records, which no {@code by} column may be named after. */
    static final List<String> RECORD_COLUMNS = List.of(
            "birth_date",
            "entry_date",
            "end_date",
            "state_since",
            "date",
            "event",
            "sequence",
            "start",
            "end",
            "end_state");

    private static final List<String> INDIVIDUAL = List.of("persons", "events", "spells");
    private static final List<String> COUNTS = List.of("stocks", "flows", "exposures", "births");

    /** Returns one of persons, events, spells, stocks, flows, exposures, births and rates, if it is given. */
    public Optional<TableSpec> table(String name) {
        return Optional.ofNullable(tables.get(name));
    }

    /** Tells whether the input is a register, which {@code aggregate} turns into tables. */
    public boolean isIndividual() {
        return INDIVIDUAL.stream().anyMatch(tables::containsKey);
    }

    /** Tells whether the input is a register whose events must also say who the persons are. */
    public boolean isEventsAlone() {
        return tables.containsKey("events") && !tables.containsKey("persons");
    }

    /** Tells whether the input is a table of rates, so that nothing is estimated. */
    public boolean isRates() {
        return tables.containsKey("rates");
    }

    /** Tells whether the input can tell of childbirths: all can but published counts without a table of births. */
    public boolean knowsBirths() {
        return isIndividual() || isRates() || tables.containsKey("births");
    }

    static InputSettings read(Section input) {
        input.only(
                "persons", "events", "spells", "stocks", "flows", "exposures", "births", "rates", "max_reject_share");
        Map<String, TableSpec> tables = new LinkedHashMap<>();
        for (String name : input.keys()) {
            if (!name.equals("max_reject_share") && input.has(name)) {
                tables.put(name, TableSpec.read(input, name));
            }
        }
        for (String other : List.of("persons", "events")) {
            if (tables.containsKey("spells") && tables.containsKey(other)) {
                throw input.refusal("spells", "is given beside input." + other + ". Keep one of the two forms.");
            }
        }
        String first = tables.keySet().stream().findFirst().orElse("");
        for (String name : tables.keySet()) {
            if (INDIVIDUAL.contains(name) != INDIVIDUAL.contains(first)
                    || COUNTS.contains(name) != COUNTS.contains(first)) {
                throw input.refusal(
                        name,
                        "is given beside input." + first + ". A run starts from individual records, from published"
                                + " tables or from rates: keep one kind.");
            }
        }
        return new InputSettings(tables, input.number("max_reject_share", 0, 1, 0.01));
    }
}
