package org.sojourn.model.internal.geography;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sojourn.model.internal.counts.ImpossibleCounts;

/** One row of changes: this share of {@code from}, as that code was used before 1 January of a year, is {@code to}. */
public record CodeChange(Region from, Region to, int year, double share) implements Serializable {
    /** The year of a row that has none. */
    public static final int ALWAYS = Integer.MAX_VALUE - 1;

    /** Shares may miss 1 by this much, however many digits they have. */
    private static final double SLACK = 0.001 + 1e-9;

    public boolean isDated() {
        return year != ALWAYS;
    }

    public boolean keepsCode() {
        return from.equals(to);
    }

    /** Tells whether the row only lists a code that stays as it is. */
    boolean saysNothing() {
        return keepsCode() && !isDated() && share == 1;
    }

    /** Returns some rows without their repeats, and with shares that add to exactly 1. It refuses those that conflict. */
    static List<CodeChange> settle(Collection<CodeChange> rows) {
        Map<Region, Map<Integer, List<CodeChange>>> byCode = rows.stream()
                .distinct()
                .collect(Collectors.groupingBy(
                        CodeChange::from,
                        LinkedHashMap::new,
                        Collectors.groupingBy(CodeChange::year, LinkedHashMap::new, Collectors.toList())));
        List<CodeChange> settled = new ArrayList<>();
        byCode.forEach((code, byYear) -> {
            byYear.replaceAll((year, some) -> scaled(some));
            List<CodeChange> always = byYear.get(ALWAYS);
            if (always == null || always.get(0).saysNothing()) {
                byYear.values().forEach(settled::addAll);
            } else if (byYear.values().stream()
                            .map(CodeChange::shares)
                            .distinct()
                            .count()
                    == 1) {
                settled.addAll(always);
            } else {
                throw new ImpossibleCounts("regions.changes has rows for '" + code
                        + "' with a year, and others without," + " which hold always. Give each of them its year.");
            }
        });
        return settled;
    }

    private static Map<Region, Double> shares(List<CodeChange> rows) {
        return rows.stream().collect(Collectors.toMap(CodeChange::to, CodeChange::share));
    }

    /** Each share may have been rounded to the finest digit that any of them shows, which is the second at least. */
    private static List<CodeChange> scaled(List<CodeChange> rows) {
        CodeChange first = rows.get(0);
        String what = "'" + first.from + "'" + (first.isDated() ? " in " + first.year : "");
        if (rows.stream().map(CodeChange::to).distinct().count() < rows.size()) {
            throw new ImpossibleCounts(
                    "regions.changes gives two shares of " + what + " to the same region. Keep one row for each.");
        }
        double sum = rows.stream().mapToDouble(CodeChange::share).sum();
        int digits = rows.stream().mapToInt(row -> shown(row.share).scale()).reduce(2, Math::max);
        if (Math.abs(sum - 1) > Math.max(SLACK, rows.size() * Math.pow(10, -digits) / 2 - 1e-9)) {
            throw new ImpossibleCounts("In regions.changes, the shares of " + what + " add to "
                    + shown(sum).toPlainString() + ", not 1: "
                    + rows.stream()
                            .map(row -> shown(row.share).toPlainString() + " to '" + row.to + "'")
                            .collect(Collectors.joining(", "))
                    + ". Give each part its share, as 0.25 for a quarter, also a part that keeps the code.");
        }
        return rows.stream()
                .filter(row -> row.share > 0)
                .map(row -> new CodeChange(row.from, row.to, row.year, row.share / sum))
                .toList();
    }

    private static BigDecimal shown(double share) {
        return new BigDecimal(share, MathContext.DECIMAL32).stripTrailingZeros();
    }
}
