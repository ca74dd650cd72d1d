package org.sojourn.model.projection;

import java.io.Serializable;

/**
 * The persons of the base population who are in one state, and aged from {@code fromAge} up to {@code toAge}. Where
 * those ages span several age groups, the persons are shared among them as in the life table.
 */
public record Headcount(int fromAge, int toAge, int state, double count) implements Serializable {
    public Headcount {
        if (!(fromAge >= 0 && toAge > fromAge && count >= 0 && Double.isFinite(count))) {
            throw new IllegalArgumentException(
                    count + " persons aged " + fromAge + " up to " + toAge + " are no headcount");
        }
    }
}
