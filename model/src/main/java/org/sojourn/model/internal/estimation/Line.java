package org.sojourn.model.internal.estimation;

import java.io.Serializable;
import org.sojourn.model.internal.geography.Stratum;

/**
 * The cells of a stratum that are estimated together: those of one period or, in age-cohort cells, of one group of
 * cohorts. Lines are ordered as the rows of the tables are.
 *
 * @param start the period's first year, or the group's first cohort
 */
public record Line(Stratum stratum, int start) implements Comparable<Line>, Serializable {
    @Override
    public int compareTo(Line other) {
        int order = stratum.compareTo(other.stratum);
        return order != 0 ? order : Integer.compare(start, other.start);
    }
}
