package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.List;
import org.sojourn.model.semimarkov.Conversion;

/**
 * The {@code semi_markov} section.
 *
 * @param entryAges the ages at which the first stay begins, in rising order
 * @param durations the number of years that are followed from each entry age
 * @param minExposure the person-years below which a cell by entry age and duration takes the rate by age
 */
public record SemiMarkovSettings(
        List<Integer> entryAges, int durations, Conversion conversion, Rates rates, double minExposure)
        implements Serializable {
    /** What the rates depend on. */
    public enum Rates {
        AGE,
        AGE_AND_DURATION
    }

    private static final int MAX_YEARS = 130;
    private static final int DEFAULT_ENTRY_AGE = 20;
    private static final int DEFAULT_DURATIONS = 25;
    private static final double DEFAULT_MIN_EXPOSURE = 20;

    /** Tells whether {@code aggregate} must tally events and exposure by entry age and duration. */
    public boolean byDuration() {
        return rates == Rates.AGE_AND_DURATION;
    }

    /** Returns the age at which the last duration from the highest entry age ends. */
    public int endAge() {
        return entryAges.get(entryAges.size() - 1) + durations;
    }

    static SemiMarkovSettings read(Section section, Study study) {
        section.only("entry_ages", "durations", "conversion", "rates", "min_exposure");
        List<Integer> entryAges = section.risingIntegers("entry_ages", 0, MAX_YEARS);
        SemiMarkovSettings settings = new SemiMarkovSettings(
                entryAges.isEmpty() ? List.of(DEFAULT_ENTRY_AGE) : entryAges,
                section.integer("durations", 1, MAX_YEARS, DEFAULT_DURATIONS),
                section.choice("conversion", Conversion.EXPONENTIAL),
                section.choice("rates", Rates.AGE),
                section.number("min_exposure", 0, 1e12, DEFAULT_MIN_EXPOSURE));
        if (settings.byDuration() && !study.input().isIndividual()) {
            throw section.refusal(
                    "rates",
                    "is age-and-duration, but only individual records show when a stay began. Give input.persons or"
                            + " input.spells, or set it to age.");
        }
        return settings;
    }
}
