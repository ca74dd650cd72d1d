package org.sojourn.jobs.stage.aggregate;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.model.internal.geography.Boundaries;

/** The years in which the records of one split have the codes that changes lead from or to. */
final class CodeUses implements Serializable {
    private final List<String> labels = new ArrayList<>();
    private final List<BitSet> years = new ArrayList<>();

    /** The years of the persons who have no entry date, and whose region is taken to be that of their birth. */
    private final List<BitSet> births = new ArrayList<>();

    /** Returns the number by which a label is noted. */
    int number(String label) {
        labels.add(label);
        years.add(new BitSet());
        births.add(new BitSet());
        return labels.size() - 1;
    }

    void note(int label, int day, boolean isBirthDay) {
        int year = Math.max(0, LocalDate.ofEpochDay(day).getYear());
        years.get(label).set(year);
        if (isBirthDay) {
            births.get(label).set(year);
        }
    }

    static List<Boundaries.Use> all(Collection<Parcel.Scanned> scans) {
        return scans.stream()
                .flatMap(scan -> scan.uses().list(scan.uses().years).stream())
                .distinct()
                .toList();
    }

    static List<Boundaries.Use> fromBirth(Collection<Parcel.Scanned> scans) {
        return scans.stream()
                .flatMap(scan -> scan.uses().list(scan.uses().births).stream())
                .distinct()
                .toList();
    }

    private List<Boundaries.Use> list(List<BitSet> noted) {
        return IntStream.range(0, labels.size())
                .boxed()
                .flatMap(k -> noted.get(k).stream().mapToObj(year -> new Boundaries.Use(labels.get(k), year)))
                .toList();
    }
}
