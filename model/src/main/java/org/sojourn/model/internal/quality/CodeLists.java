package org.sojourn.model.internal.quality;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Region;

/** The codes that each table has in each {@code by} column, and the slips that show among them. */
public final class CodeLists implements Serializable {
    /** What it means that a table lacks a code. */
    public enum Role {
        /** Published stocks, exposures or rates, which should have every code. */
        POPULATION,
        /** A register's persons. By chance, nobody may start in a small region. */
        PERSONS,
        /** Published events, of which a small place may have none. */
        EVENTS,
        /** Where moves lead, or the sexes that bear children: any code may be absent. */
        DESTINATIONS
    }

    /** A table's column, as messages call the table. */
    private record TableColumn(String table, Role role, String column) implements Serializable {}

    /** So many persons or events are not absent, or present, by chance. */
    private static final double MANY = 20;

    private static final Warning SIMILAR = new Warning(
            Warning.Kind.SIMILAR_CODES,
            "Codes that differ only in case, spaces or zeros are counted apart",
            "If they mean the same, write them alike; a spreadsheet drops leading zeros unless the column is text.");
    private static final Warning UNMATCHED = new Warning(
            Warning.Kind.UNMATCHED_CODE,
            "A table has a code that another lacks",
            "Its events and its population do not meet. Check that the tables are whole; if they write a code in two ways, give one of them the other's with 'recode'.");
    private static final Warning BLANK = new Warning(
            Warning.Kind.BLANK_CODE,
            "Some rows have no code",
            "Fill it in, if only with a code such as unknown; if the rows are totals, leave them out with 'except'.");

    private final Map<TableColumn, Map<String, Double>> amounts = new HashMap<>();

    /** Notes so many persons or events with a code in a table's column. */
    public void add(String table, Role role, String column, @Nullable String code, double amount) {
        amounts.computeIfAbsent(new TableColumn(table, role, column), added -> new HashMap<>())
                .merge(code == null || code.isBlank() ? "" : code, amount, Double::sum);
    }

    public CodeLists addAll(CodeLists other) {
        other.amounts.forEach(
                (of, codes) -> codes.forEach((code, amount) -> add(of.table, of.role, of.column, code, amount)));
        return this;
    }

    public void warn(Warnings warnings) {
        Map<String, SortedMap<String, SortedSet<String>>> spellings = new HashMap<>();
        amounts.forEach((of, codes) -> codes.keySet().forEach(code -> {
            if (code.isEmpty()) {
                warnings.add(BLANK, of.column + " in " + of.table);
            } else {
                spellings
                        .computeIfAbsent(of.column + " " + Region.plain(code), added -> new TreeMap<>())
                        .computeIfAbsent(code, added -> new TreeSet<>())
                        .add(of.table);
            }
        }));
        spellings.forEach((key, tables) -> {
            if (tables.size() > 1) {
                warnings.add(SIMILAR, key.substring(0, key.lastIndexOf(' ')) + " " + describe(tables));
            }
        });
        amounts.forEach((of, codes) -> amounts.forEach((other, others) -> {
            if (of.column.equals(other.column) && !of.equals(other)) {
                warnOfUnmatched(of, codes, other, others, warnings);
            }
        }));
    }

    private static void warnOfUnmatched(
            TableColumn of,
            Map<String, Double> codes,
            TableColumn other,
            Map<String, Double> others,
            Warnings warnings) {
        Collection<String> known = others.keySet().stream().map(Region::plain).collect(Collectors.toSet());
        double scale = total(others) / total(codes);
        boolean hasNoRareCode = others.values().stream().allMatch(amount -> amount >= MANY);
        codes.forEach((code, amount) -> {
            boolean many = amount >= MANY && amount * scale >= MANY;
            boolean should = switch (other.role) {
                case POPULATION -> amount > 0;
                case PERSONS -> many || hasNoRareCode;
                // A stratum may well have a quarter of the others' rate.
                case EVENTS -> many && amount * scale / 4 >= MANY && of.role == Role.POPULATION;
                case DESTINATIONS -> false;
            };
            if (should && !code.isEmpty() && !known.contains(Region.plain(code))) {
                warnings.add(UNMATCHED, of.column + " '" + code + "' is in " + of.table + ", not in " + other.table);
            }
        });
    }

    private static double total(Map<String, Double> codes) {
        return codes.values().stream().mapToDouble(amount -> amount).sum();
    }

    private static String describe(SortedMap<String, SortedSet<String>> tables) {
        return tables.entrySet().stream()
                .map(spelling -> "'" + spelling.getKey() + "' (" + String.join(", ", spelling.getValue()) + ")")
                .collect(Collectors.joining(" and "));
    }
}
