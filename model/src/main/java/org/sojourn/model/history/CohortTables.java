package org.sojourn.model.history;

import java.io.Serializable;
import java.time.Year;
import java.util.List;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;

/** The counts of one birth cohort in one region. Those of different tallies add up. */
public final class CohortTables implements Serializable {
    private static final long serialVersionUID = 1;

    /** Receives the counts that are not zero, in no particular order. What does not apply is {@link History#UNKNOWN}. */
    public interface Visitor {
        void stock(int year, int state, long persons);

        void exposure(int year, int age, int state, long personDays);

        void flow(int year, int age, FlowKind kind, int fromState, int toState, int toRegion, long count);

        void confinements(int year, int age, int state, int multiplicity, long count);

        void durationExposure(int year, int entryAge, int duration, int state, long personDays);

        void durationFlow(int year, int entryAge, int duration, int fromState, int toState, long count);
    }

    private final Years window;
    private final int cohort;
    private final int region;
    private final long[] pairs;

    CohortTables(Years window, int cohort, int region, long[] pairs) {
        this.window = window;
        this.cohort = cohort;
        this.region = region;
        this.pairs = pairs;
    }

    /** Returns the sum of tables of one window, cohort and region. */
    public static CohortTables sum(List<CohortTables> parts) {
        CohortTables first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        KeyedSums sums = new KeyedSums(first.pairs.length);
        for (CohortTables part : parts) {
            if (!part.window.equals(first.window) || part.cohort != first.cohort || part.region != first.region) {
                throw new IllegalArgumentException("Only tables of one window, cohort and region add up");
            }
            for (int k = 0; k < part.pairs.length; k += 2) {
                sums.addWhole(part.pairs[k], part.pairs[k + 1]);
            }
        }
        // In the order of their keys, the counts are nearly in that of the tables' rows, which makes sorting those
        // cheap.
        return new CohortTables(
                first.window, first.cohort, first.region, sums.sorted().toPairs());
    }

    /** Returns days lived in a calendar year as person-years, each of which is that year's number of days. */
    public static double personYears(int year, long personDays) {
        return personDays / (Year.isLeap(year) ? 366.0 : 365.0);
    }

    public int cohort() {
        return cohort;
    }

    public int region() {
        return region;
    }

    public void visit(Visitor visitor) {
        for (int k = 0; k < pairs.length; k += 2) {
            long key = pairs[k];
            long count = pairs[k + 1];
            int year = window.from() + CountKey.year(key);
            int age = year - cohort - (CountKey.isAfterBirthday(key) ? 0 : 1);
            int state = CountKey.state(key);
            switch (CountKey.measure(key)) {
                case STOCK -> visitor.stock(year, state, count);
                case EXPOSURE -> visitor.exposure(year, age, state, count);
                case FLOW -> visitFlow(visitor, year, age, key, count);
                case CONFINEMENTS -> visitor.confinements(year, age, state, CountKey.detail(key), count);
                case DURATION_EXPOSURE ->
                    visitor.durationExposure(year, CountKey.entryAge(key), CountKey.duration(key), state, count);
                case DURATION_FLOW ->
                    visitor.durationFlow(
                            year, CountKey.entryAge(key), CountKey.duration(key), state, CountKey.toState(key), count);
                case ARRIVALS -> {}
            }
        }
    }

    /**
     * Tells whether stock + flows in − flows out = next stock, in every year and live state. The stocks come from the
     * running sums over stays and the flows from counting events, so each checks the other.
     */
    public boolean balances(int liveStates) {
        int years = window.length();
        long[][] surplus = new long[liveStates][years + 2];
        for (int k = 0; k < pairs.length; k += 2) {
            long key = pairs[k];
            long count = pairs[k + 1];
            int account = CountKey.year(key) + 1;
            long[] own = surplus[CountKey.state(key)];
            switch (CountKey.measure(key)) {
                case STOCK -> {
                    own[account] += count;
                    own[account - 1] -= count;
                }
                case ARRIVALS -> own[account] += count;
                case FLOW -> {
                    own[account] += isInflow(CountKey.kind(key)) ? count : -count;
                    if (CountKey.kind(key) == FlowKind.TRANSITION && CountKey.toState(key) < liveStates) {
                        surplus[CountKey.toState(key)][account] += count;
                    }
                }
                default -> {}
            }
        }
        for (long[] accounts : surplus) {
            for (int account = 1; account <= years; account++) {
                if (accounts[account] != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static void visitFlow(Visitor visitor, int year, int age, long key, long count) {
        FlowKind kind = CountKey.kind(key);
        int state = CountKey.state(key);
        int toState = switch (kind) {
            case TRANSITION -> CountKey.toState(key);
            case BIRTH, ENTRY, MOVE -> state;
            case EXIT, CENSOR, CHILDBIRTH -> History.UNKNOWN;
        };
        int toRegion = kind == FlowKind.MOVE ? CountKey.detail(key) : History.UNKNOWN;
        visitor.flow(year, age, kind, isInflow(kind) ? History.UNKNOWN : state, toState, toRegion, count);
    }

    private static boolean isInflow(FlowKind kind) {
        return kind == FlowKind.BIRTH || kind == FlowKind.ENTRY;
    }
}
