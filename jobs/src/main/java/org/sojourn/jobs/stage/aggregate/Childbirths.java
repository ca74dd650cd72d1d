package org.sojourn.jobs.stage.aggregate;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.sojourn.jobs.stage.aggregate.Dossier.EventEntry;
import org.sojourn.model.history.EventKind;

/** Tells twins, who are equal rows of one file, from childbirths that another file repeats. */
record Childbirths(Codebook codebook) {
    /** Childbirths of one day are told apart by their sequence alone. */
    private record Delivery(int day, long sequence) {
        static Delivery of(EventEntry entry) {
            return new Delivery(entry.event().day(), entry.event().sequence());
        }
    }

    /** Of the files that tell of one delivery, that with the most children stands. */
    void removeRepeats(List<EventEntry> entries, Consumer<EventEntry> removed) {
        if (!areInTwoFiles(entries)) {
            return;
        }
        Map<Delivery, SortedMap<Integer, Integer>> children = new HashMap<>();
        for (EventEntry entry : entries) {
            if (isChildbirth(entry)) {
                children.computeIfAbsent(Delivery.of(entry), added -> new TreeMap<>())
                        .merge(codebook.fileNumber(entry.split()), entry.event().children(), Integer::sum);
            }
        }
        entries.removeIf(entry -> {
            Map<Integer, Integer> byFile = isChildbirth(entry) ? children.get(Delivery.of(entry)) : null;
            boolean repeats = byFile != null
                    && Collections.max(byFile.entrySet(), Map.Entry.comparingByValue())
                                    .getKey()
                            != codebook.fileNumber(entry.split());
            if (repeats) {
                removed.accept(entry);
            }
            return repeats;
        });
    }

    private boolean areInTwoFiles(List<EventEntry> entries) {
        int file = -1;
        for (EventEntry entry : entries) {
            if (isChildbirth(entry)) {
                if (file >= 0 && file != codebook.fileNumber(entry.split())) {
                    return true;
                }
                file = codebook.fileNumber(entry.split());
            }
        }
        return false;
    }

    private static boolean isChildbirth(EventEntry entry) {
        return entry.event().type().kind() == EventKind.CHILDBIRTH;
    }
}
