package org.sojourn.model.internal.projection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.Years;

/** The stocks of one stratum and the flows that should lead from each to the next, as they are published. They add up. */
public final class Balance implements Serializable {
    /** What some sums are of. */
    enum Part {
        /** By age. */
        STOCKS,
        /** Those who came into a state less those who left it, by age. */
        CHANGE_BY_AGE,
        /** The same by cohort. */
        CHANGE_BY_COHORT,
        /** The stratum's own flow of births. */
        BORN,
        /** The children that its members had, by their state at birth. */
        CHILDREN
    }

    /** A sum. Its span is of ages or of cohorts, as its part says. */
    record Entry(Span years, Span span, int state, double amount) {}

    private record Sheet(Part part, Span years) implements Serializable {}

    private final Map<Sheet, KeyedSums> sheets = new HashMap<>();

    void add(Part part, Span years, Span span, int state, double amount) {
        long key = CellKey.of(span.from(), state, Measure.STOCK);
        of(new Sheet(part, years)).add(CellKey.withTarget(key, span.isOpen() ? 0 : Math.max(1, span.width())), amount);
    }

    /** Adds persons who came into a state by a flow, or left it if they are negative. */
    void addChange(Count flow, int state, double amount) {
        if (flow.cohort().isAbsent()) {
            add(Part.CHANGE_BY_AGE, flow.year(), flow.age().isAbsent() ? Span.ALL_AGES : flow.age(), state, amount);
        } else {
            add(Part.CHANGE_BY_COHORT, flow.year(), flow.cohort(), state, amount);
        }
    }

    void add(Balance other) {
        other.sheets.forEach((sheet, sums) -> of(sheet).addAll(sums.sorted()));
    }

    /** Returns these sums with those of a bare age as an open group. */
    public Balance opened(BareAge bare) {
        Balance opened = new Balance();
        sheets.forEach((sheet, sums) -> sums.sorted().forEach((key, amount) -> {
            boolean isBare = sheet.part != Part.CHANGE_BY_COHORT && CellKey.place(key) == bare.age();
            opened.of(sheet).add(isBare ? CellKey.withTarget(key, 0) : key, amount);
        }));
        return opened;
    }

    /** Tells whether any flow has no year, so that nothing can be balanced. */
    boolean isUndated() {
        return sheets.keySet().stream().anyMatch(sheet -> sheet.years.isAbsent());
    }

    /** Returns the sums of a part that reach into some years, in a fixed order. */
    List<Entry> entries(Part part, Years years) {
        List<Entry> entries = new ArrayList<>();
        sheets.keySet().stream()
                .filter(sheet ->
                        sheet.part == part && sheet.years.from() < years.to() && sheet.years.end() > years.from())
                .sorted(Comparator.comparing(Sheet::years))
                .forEach(sheet -> of(sheet).sorted().forEach((key, amount) -> {
                    int width = CellKey.target(key);
                    Span span = new Span(CellKey.place(key), width == 0 ? Span.OPEN : width);
                    entries.add(new Entry(sheet.years, span, CellKey.state(key), amount));
                }));
        return entries;
    }

    private KeyedSums of(Sheet sheet) {
        return sheets.computeIfAbsent(sheet, added -> new KeyedSums(16));
    }
}
