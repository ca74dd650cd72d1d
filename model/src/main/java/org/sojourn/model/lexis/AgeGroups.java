package org.sojourn.model.lexis;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Groups of completed years of age that cover all ages.
 *
 * @param bounds the lowest age of each group, rising from 0; the last group is open
 */
public record AgeGroups(List<Integer> bounds) implements Serializable {
    public AgeGroups {
        bounds = List.copyOf(bounds);
        if (bounds.isEmpty()
                || bounds.get(0) != 0
                || !bounds.equals(bounds.stream().distinct().sorted().toList())) {
            throw new IllegalArgumentException("Age groups must rise from 0, unlike " + bounds);
        }
    }

    /** Returns groups of one width. The last closed one is narrower if the width does not divide the open age. */
    public static AgeGroups ofWidth(int width, int openAge) {
        if (width < 1) {
            throw new IllegalArgumentException("An age group cannot be " + width + " years wide");
        }
        return new AgeGroups(IntStream.rangeClosed(0, openAge)
                .filter(age -> age % width == 0 || age == openAge)
                .boxed()
                .toList());
    }

    public int openAge() {
        return bounds.get(bounds.size() - 1);
    }

    /** Returns the lowest age of the group that holds an age, which must not be negative. */
    public int lowerBound(int age) {
        return bounds.get(place(age));
    }

    /** Returns the width of the group that holds an age; null in the open group. */
    public @Nullable Integer width(int age) {
        int place = place(age);
        return place == bounds.size() - 1 ? null : bounds.get(place + 1) - bounds.get(place);
    }

    private int place(int age) {
        int found = Collections.binarySearch(bounds, age);
        return found >= 0 ? found : -found - 2;
    }
}
