package org.sojourn.jobs.config;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.model.internal.geography.Stratum;

/**
 * The {@code fertility} section.
 *
 * @param mothers the value of {@code sex} that bears children; null exactly where {@code by} has no such column
 * @param girlsShare the share of girls among the children born
 */
public record FertilitySettings(@Nullable String mothers, double girlsShare) implements Serializable {
    private static final double GIRLS_SHARE = 0.488;

    /** Tells whether a stratum bears children. Without {@code sex} in {@code by}, every one does. */
    public boolean isMothers(Stratum stratum) {
        if (mothers == null) {
            return true;
        }
        String sex = stratum.sex();
        return sex != null && Names.folded(sex).equals(Names.folded(mothers));
    }

    static FertilitySettings read(Section section, Study study) {
        section.only("mothers", "girls_share");
        boolean bySex = study.by().contains(Stratum.SEX);
        String mothers = section.optionalText("mothers");
        if (bySex && mothers == null) {
            throw section.refusal(
                    "mothers", "is missing, and 'by' lists sex. Give the data's code for women, as in mothers: F.");
        }
        return new FertilitySettings(bySex ? mothers : null, section.number("girls_share", 0, 1, GIRLS_SHARE));
    }
}
