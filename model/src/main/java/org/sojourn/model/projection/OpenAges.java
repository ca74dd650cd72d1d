package org.sojourn.model.projection;

import java.util.List;
import java.util.Set;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Schedule;

/**
 * The ages inside an open group such as 85+, of which its rates say nothing. Under one death rate for all of them, far
 * too many persons reach 100. Here each state's rate rises along Kannisto's logistic, scaled so that the persons whom it
 * was estimated from would have had the same deaths. The rate keeps its one sampling error.
 */
public final class OpenAges {
    /** The rates of the open group hold at all its ages. */
    public static final OpenAges FLAT = new OpenAges(Double.POSITIVE_INFINITY, Set.of(), new double[0][], 0);

    /** A group that opens at this age or above stays flat, since a rise in it changes next to nothing. */
    public static final int OLDEST = 100;

    private final double first;
    private final Set<Occurrence> rising;

    /** By state and year of age in the group. */
    private final double[][] factors;

    private final double growth;

    OpenAges(double first, Set<Occurrence> rising, double[][] factors, double growth) {
        this.first = first;
        this.rising = rising;
        this.factors = factors;
        this.growth = growth;
    }

    /**
     * Returns the rise within the open group of an estimated schedule. It is {@link #FLAT} for given rates, for a group
     * that opens below 40 or at 100 and above, and where the rates clearly do not rise into the group or within it.
     *
     * @param persons the persons or person-years behind the rates, by whatever ages are known; it may be empty
     * @param deaths their deaths, likewise
     */
    public static OpenAges of(Schedule schedule, List<Headcount> persons, List<Headcount> deaths) {
        return OpenGroupFit.of(schedule, persons, deaths);
    }

    public boolean isFlat() {
        return rising.isEmpty();
    }

    /** Returns the age from which mortality rises; infinite if it is flat. */
    public double firstAge() {
        return first;
    }

    /** Returns what the schedule's rate of an occurrence in a state is multiplied by at an exact age. */
    public double factor(double age, int state, Occurrence occurrence) {
        return age < first || !rising.contains(occurrence)
                ? 1
                : factors[state][Math.min((int) age, Kannisto.END - 1) - (int) first];
    }

    /** Returns how large the cohort of a whole age was on entering the group, beside the one that enters it now. */
    double cohortSize(int age) {
        return age > first ? Math.exp(-growth * (age - first)) : 1;
    }
}
