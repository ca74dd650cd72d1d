package org.sojourn.jobs.input;

import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column that a stage wants from an input table. A table with an identifier holds personal data, so no message shows
 * its values.
 *
 * @param name the column's name in the manual; the key {@code columns} may give the file's own name for it
 * @param standIn the field that is read in its place from a file that lacks it
 */
public record Field(
        String name,
        Kind kind,
        boolean required,
        @Nullable Rule rule,
        @Nullable Field standIn) implements Serializable {
    /** The numbers that a column may hold, and the end of the sentence that refuses any other. */
    public record Rule(double least, double most, boolean whole, String otherwise) implements Serializable {
        boolean allows(double value) {
            return value >= least && value <= most && (!whole || value == Math.rint(value));
        }
    }

    static final int LAST_YEAR = 9999;
    private static final Set<String> AMOUNTS = Set.of("count", "confinements", "person_years", "person_days", "rate");

    public Field(String name, Kind kind, boolean required, @Nullable Rule rule) {
        this(name, kind, required, rule, null);
    }

    /** What the column holds. */
    public enum Kind {
        ID,
        CODE,
        DATE,
        NUMBER,
        AGE
    }

    public static Field id(String name) {
        return new Field(name, Kind.ID, true, null);
    }

    public static Field code(String name) {
        return new Field(name, Kind.CODE, true, null);
    }

    public static Field date(String name) {
        return new Field(name, Kind.DATE, true, null);
    }

    public static Field number(String name) {
        return new Field(name, Kind.NUMBER, true, null);
    }

    /** Returns a number that is not negative, and not above a most. */
    public static Field amount(String name, double most, String otherwise) {
        return new Field(name, Kind.NUMBER, true, new Rule(0, most, false, otherwise));
    }

    /** Returns a whole number from 1 to a most. */
    public static Field whole(String name, int most) {
        String otherwise = "is no whole number from 1 to " + most + ". Correct it.";
        return new Field(name, Kind.NUMBER, true, new Rule(1, most, true, otherwise));
    }

    public static Field year(String name) {
        String otherwise = "is no calendar year. Give a whole number from 1 to " + LAST_YEAR
                + ", such as 2025; the option 'recode' can put one in place of a label.";
        return new Field(name, Kind.NUMBER, true, new Rule(1, LAST_YEAR, true, otherwise));
    }

    public static Field age(String name) {
        return new Field(name, Kind.AGE, true, null);
    }

    /** Returns this field as one that a file may lack; its values are then missing. */
    public Field optional() {
        return requiredIf(false);
    }

    public Field requiredIf(boolean needed) {
        return new Field(name, kind, needed, rule, standIn);
    }

    /** Returns this field as one that another may stand in for. */
    Field or(Field other) {
        return new Field(name, kind, required, rule, other);
    }

    /** Tells whether it is the number that a row of a published table gives. */
    boolean isAmount() {
        return AMOUNTS.contains(name) && kind == Kind.NUMBER;
    }

    boolean isYear() {
        return rule != null && rule.most() == LAST_YEAR;
    }
}
