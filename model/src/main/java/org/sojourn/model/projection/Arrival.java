package org.sojourn.model.projection;

import java.io.Serializable;
import org.sojourn.model.lexis.Years;

/**
 * A Poisson stream of entrants, even over some years (Funck Jensen, section 2.4). A negative one takes a Poisson number
 * of leavers from those who reach its exact age, and expects no more of them than there are.
 *
 * @param flow {@link Flow#BIRTH}, {@link Flow#ENTRY} or {@link Flow#MOVE_IN}
 * @param age the exact age on arrival, or the completed age if {@code spread}
 * @param spread whether the entrants are spread evenly over that year of age
 * @param yearly the expected number in each year; negative only for an {@link Flow#ENTRY} that is not spread
 * @param variance the sampling variance of {@code yearly}; 0 where it is given and not estimated
 */
public record Arrival(Flow flow, int state, double age, boolean spread, Years years, double yearly, double variance)
        implements Serializable {
    public Arrival {
        boolean mayLeave = flow == Flow.ENTRY && !spread;
        if (!(age >= 0 && (yearly >= 0 || mayLeave) && variance >= 0 && Double.isFinite(age + yearly + variance))) {
            throw new IllegalArgumentException("The age, number and variance of entrants must be finite, not negative");
        }
        if (spread && age != Math.floor(age)) {
            throw new IllegalArgumentException("A completed age is a whole number, not " + age);
        }
    }
}
