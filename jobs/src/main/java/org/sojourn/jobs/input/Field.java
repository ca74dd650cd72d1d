package org.sojourn.jobs.input;

import java.io.Serializable;

/**
 * A column that a stage wants from an input table. A table with an identifier holds personal data, so no message shows
 * its values.
 *
 * @param name the column's name in the manual; the key {@code columns} may give the file's own name for it
 */
public record Field(String name, Kind kind, boolean required) implements Serializable {
    /** What the column holds. */
    public enum Kind {
        ID,
        CODE,
        DATE,
        NUMBER,
        AGE
    }

    public static Field id(String name) {
        return new Field(name, Kind.ID, true);
    }

    public static Field code(String name) {
        return new Field(name, Kind.CODE, true);
    }

    public static Field date(String name) {
        return new Field(name, Kind.DATE, true);
    }

    public static Field number(String name) {
        return new Field(name, Kind.NUMBER, true);
    }

    public static Field age(String name) {
        return new Field(name, Kind.AGE, true);
    }

    /** Returns this field as one that a file may lack; its values are then missing. */
    public Field optional() {
        return new Field(name, kind, false);
    }
}
