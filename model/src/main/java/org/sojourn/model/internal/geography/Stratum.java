package org.sojourn.model.internal.geography;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.markov.RegionalSpace;

/**
 * A part of the population, by its values of the columns that the run is cut by. A value is null where the stratum spans
 * all the values of its column. Only strata of the same columns compare.
 *
 * <p>This class alone knows which column holds the region, and which the sex. Where the run has no such column, a
 * stratum has none, and changing it changes nothing.
 */
public final class Stratum implements Comparable<Stratum>, Serializable {
    public static final String SEX = "sex";

    /** The stratum of a run that is cut by no column. */
    public static final Stratum WHOLE = everyone(List.of());

    private static final Comparator<String> VALUE_ORDER = Comparator.nullsLast(Comparator.naturalOrder());

    private final List<String> columns;
    private final @Nullable String[] values;
    private final @Nullable Region region;
    private final int hash;

    private Stratum(List<String> columns, @Nullable String[] values) {
        this.columns = columns;
        this.values = values;
        region = Region.of(get(Region.COLUMN));
        hash = Arrays.hashCode(values);
    }

    /** Returns the stratum with a value for each of these columns. */
    public static Stratum of(List<String> columns, @Nullable String... values) {
        return new Stratum(List.copyOf(columns), Arrays.copyOf(values, columns.size()));
    }

    /** Returns the stratum that spans all the values of these columns. */
    public static Stratum everyone(List<String> columns) {
        return of(columns);
    }

    /** Returns the values, in the order of the columns. */
    public List<@Nullable String> values() {
        return Collections.unmodifiableList(Arrays.asList(values));
    }

    public @Nullable String get(String column) {
        int place = columns.indexOf(column);
        return place < 0 ? null : values[place];
    }

    public Stratum with(String column, @Nullable String value) {
        int place = columns.indexOf(column);
        if (place < 0) {
            return this;
        }
        @Nullable String[] changed = values.clone();
        changed[place] = value;
        return new Stratum(columns, changed);
    }

    public @Nullable Region region() {
        return region;
    }

    /** Returns the like persons of another region; with null, of all regions. */
    public Stratum in(@Nullable Region other) {
        return with(Region.COLUMN, other == null ? null : other.code());
    }

    public Stratum acrossRegions() {
        return in(null);
    }

    public @Nullable String sex() {
        return get(SEX);
    }

    /** Returns the like persons of another sex; with null, of all sexes. */
    public Stratum ofSex(@Nullable String sex) {
        return with(SEX, sex);
    }

    /** Returns the stratum of a model that these persons belong to: one of all regions, where regions are states. */
    public Stratum within(RegionalSpace space) {
        return space.regionsAreStates() ? acrossRegions() : this;
    }

    /** Returns the state of a model that these persons have in one of their own; -1 if it lacks their region. */
    public int stateIn(RegionalSpace space, int ownState) {
        return space.stateOf(ownState, region == null ? null : region.code());
    }

    /** Returns the persons of this stratum of a model who are in a live state's region, where regions are states. */
    public Stratum ofState(RegionalSpace space, int state) {
        return space.regionsAreStates() ? in(Region.of(space.region(state))) : this;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // a shortcut: neighbouring rows share one instance
    public int compareTo(Stratum other) {
        return this == other ? 0 : Arrays.compare(values, other.values, VALUE_ORDER);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Stratum stratum && compareTo(stratum) == 0;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** Returns "sex F, region 0301", or "the whole population". */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ").setEmptyValue("the whole population");
        for (int column = 0; column < values.length; column++) {
            if (values[column] != null) {
                text.add(columns.get(column) + " " + values[column]);
            }
        }
        return text.toString();
    }
}
