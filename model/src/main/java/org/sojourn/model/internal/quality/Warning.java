package org.sojourn.model.internal.quality;

import java.io.Serializable;

/**
 * A reason why a result may be wrong although the run can go on. It holds no personal data.
 *
 * @param seen what was seen, as a sentence without its full stop; the places where it was seen follow it
 * @param remedy what to do, as whole sentences
 */
public record Warning(Kind kind, String seen, String remedy) implements Serializable {
    /** The names of the warnings. Configurations list them under {@code accept}, so none may be renamed. Those about the input come first. */
    public enum Kind {
        /** A year or month has far fewer events than those around it. */
        FEW_EVENTS,
        /** A published table has no row for a year in which it should have some. */
        MISSING_YEAR,
        /** An input table has no rows. */
        EMPTY_TABLE,
        /** A table of counts has rows twice, with the same amounts. */
        REPEATED_ROWS,
        /** Rows add up over an unused column, of which nobody has said that they should. */
        SUMMED_COLUMN,
        /** A table names a unit, such as thousands, in which it is not read. */
        DOUBTFUL_UNIT,
        /** An unused column nearly spells an optional one that is absent. */
        MISSPELT_COLUMN,
        /** Codes differ only in case, spaces or leading zeros. */
        SIMILAR_CODES,
        /** One table has a code that another lacks. */
        UNMATCHED_CODE,
        BLANK_CODE,
        /** A region's code could mean two places. */
        DOUBTFUL_REGION,
        /** Moves between regions that have merged cannot be told from the others. */
        INNER_MOVES,
        /** A state is entered and never left, but is not absorbing. */
        NEVER_LEFT,
        /** Each spell starts a day after the one before it ends. */
        SPELLS_APART,
        /** A result lies where no human population has been. */
        IMPLAUSIBLE_RESULT,
        /** The entrants end before the projection does. */
        ENTRANTS_END,
        /** A projection leaves out the migration that stocks and flows do not explain. */
        UNEXPLAINED_MIGRATION,
        /** A part joins or leaves the stocks of a total, and no other makes up for it. */
        CHANGED_TERRITORY,
        /** A total sums regions whose published moves do not say where they lead. */
        MOVES_TO_NOWHERE,
        /** A scenario scales arrivals from other regions, who leave none of them. */
        SCALED_MOVERS;

        /** Tells whether it is about the input, and so the same at every grain, and not about a result. */
        public boolean isOfInput() {
            return compareTo(IMPLAUSIBLE_RESULT) < 0 || this == ENTRANTS_END;
        }
    }
}
