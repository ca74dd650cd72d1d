package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.source.Source;

/** What {@code check} says of how an entry's files are read. Files that are read alike are described once. */
record Description(InputEntry entry, Discretion discretion, List<Layout> layouts) {
    private static final int MAX_DESCRIBED_FILES = 5;

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        String files = layouts.size() == 1 ? "" : layouts.size() + " files, ";
        lines.add(entry.spec().key() + ": " + entry.file() + ", " + files + describeRows());
        Set<List<String>> seen = new LinkedHashSet<>();
        for (Layout layout : layouts) {
            List<String> description = describe(layout);
            if (seen.add(description) && seen.size() <= MAX_DESCRIBED_FILES) {
                if (layouts.size() > 1) {
                    lines.add("  " + layout.source().name() + " and those like it:");
                }
                description.forEach(line -> lines.add("  " + line));
            }
        }
        if (seen.size() > MAX_DESCRIBED_FILES) {
            lines.add("  and " + (seen.size() - MAX_DESCRIBED_FILES) + " more kinds of file");
        }
        entry.decisions().forEach(line -> lines.add("  " + line));
        return lines;
    }

    private String describeRows() {
        long rows = entry.estimatedRows();
        return rows == 0
                ? "a header and no rows"
                : (rows < 1_000 ? "" : "about ") + Names.grouped(rows) + (rows == 1 ? " row" : " rows");
    }

    private List<String> describe(Layout layout) {
        List<String> lines = new ArrayList<>(List.of(layout.source().describe()));
        List<String> unused = new ArrayList<>(discretion.shown(layout.source()));
        List<String> absent = new ArrayList<>();
        for (Layout.Slot slot : layout.slots().subList(0, entry.fields().size())) {
            if (slot.isPresent()) {
                unused.remove(slot.heading());
                lines.add(slot.field().name() + ": " + origin(slot) + ", " + describe(layout, slot));
            } else {
                absent.add(slot.field().name());
            }
        }
        layout.slots().stream()
                .filter(slot -> slot.totals() == Layout.Totals.SEEN)
                .forEach(slot -> lines.add(
                        "rows that '" + slot.heading() + "' marks as totals are skipped, unless a state is called so"));
        unused.removeIf(String::isEmpty);
        if (!absent.isEmpty()) {
            lines.add("optional and absent: " + String.join(", ", absent));
        }
        if (!unused.isEmpty()) {
            lines.add("not used: " + String.join(", ", unused));
        }
        return lines;
    }

    private String origin(Layout.Slot slot) {
        Headings headings = discretion.headings();
        if (headings.needsColumn(slot.field())) {
            return (slot.column() < 0 ? "folder name '" : "column '") + slot.heading() + "'";
        }
        return slot.column() < 0
                ? "always '" + slot.constant() + "'"
                : slot.field().isAmount() ? "the columns across" : "their headers";
    }

    private static String describe(Layout layout, Layout.Slot slot) {
        Field.Kind kind = slot.field().kind();
        boolean typed = layout.isTyped(slot);
        boolean isTimestamp =
                layout.content(slot) != Source.Content.TEXT && slot.dates().equals(DateFormat.ISO);
        return switch (kind) {
            case ID -> "identifiers";
            case CODE -> "codes";
            case AGE -> "ages or age groups";
            case NUMBER -> typed ? "numbers" : slot.decimal().describe();
            case DATE ->
                (typed || isTimestamp ? "dates" : "dates as " + slot.dates().pattern())
                        + (slot.clock().equals(Clock.UTC)
                                ? ""
                                : ", days as in " + slot.clock().zone());
        };
    }
}
