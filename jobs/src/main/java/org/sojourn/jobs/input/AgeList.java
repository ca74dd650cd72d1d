package org.sojourn.jobs.input;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.jobs.input.AgeLabels.Kind;
import org.sojourn.jobs.input.AgeLabels.Label;
import org.sojourn.model.internal.estimation.Span;

/** The labels of age of an entry or of one of its series, and what they say of those among them that lack a bound. */
record AgeList(Collection<Label> labels) {
    /** Returns the ages that labels state, but for open groups. */
    Stream<Span> closed() {
        return labels.stream()
                .filter(label -> label.kind() == Kind.STATED && !label.ages().isOpen())
                .map(Label::ages);
    }

    /** Tells whether a label such as 12- lies below all others, of which some are closed. */
    boolean isLowest(Label dashed) {
        return closed().findAny().isPresent()
                && labels.stream()
                        .filter(label -> !label.equals(dashed) && !label.ages().isAbsent())
                        .allMatch(label -> label.ages().from() > dashed.ages().from());
    }

    /** Returns the ages of a label such as -14, if the next group shows whether it includes 14. */
    Optional<Span> below(Label dashed) {
        int number = dashed.ages().end();
        return closed().map(Span::from)
                .filter(from -> from >= number)
                .min(Integer::compare)
                .filter(next -> next <= number + 1)
                .map(next -> new Span(0, next));
    }

    /** Returns the step between the oldest bare ages, if three lie evenly apart; else 1. */
    int bareStep() {
        List<Integer> bare = closed().filter(ages -> ages.width() == Span.UNSTATED)
                .map(Span::from)
                .sorted(Comparator.reverseOrder())
                .toList();
        int step = bare.size() < 3 ? 1 : bare.get(0) - bare.get(1);
        return bare.size() < 3 || bare.get(1) - bare.get(2) != step || step % 5 != 0 ? 1 : step;
    }

    /** Returns the age after the oldest closed group; 0 if there is none. */
    int end(int bareStep) {
        return closed().mapToInt(ages -> ages.from() + (ages.width() == Span.UNSTATED ? bareStep : ages.width()))
                .max()
                .orElse(0);
    }

    /** Tells whether these labels lack a younger age of the whole entry's, as where rows of zero are left out. */
    boolean hasGaps(AgeList entry) {
        BitSet listed = new BitSet();
        closed().forEach(ages -> listed.set(ages.from(), ages.from() + Math.max(1, ages.width())));
        return entry.closed().anyMatch(ages -> ages.from() < listed.length() && !listed.get(ages.from()));
    }
}
