package org.sojourn.model.internal.sums;

import static java.util.Comparator.comparingInt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.estimation.Span;

/** Chooses, among the age groups of one series, the finest that cover each age once, and checks the others against them. */
public final class AgeCover {
    /**
     * The ages of one label. A bare number is taken for one year.
     *
     * @param amount NaN if it has no value
     */
    public record Group(String label, Span ages, double amount) {
        public int from() {
            return ages.from();
        }

        public int end() {
            return ages.isOpen() ? BEYOND : ages.from() + Math.max(1, ages.width());
        }

        public boolean isKnown() {
            return !Double.isNaN(amount);
        }

        int width() {
            return end() - from();
        }

        boolean holds(Group other) {
            return from() <= other.from() && other.end() <= end();
        }

        boolean meets(Group other) {
            return from() < other.end() && other.from() < end();
        }
    }

    /** Where open groups end. */
    private static final int BEYOND = 2048;

    private final Rounding rounding;
    private final List<Group> used = new ArrayList<>();
    private @Nullable String fault;

    private AgeCover(Rounding rounding) {
        this.rounding = rounding;
    }

    /** A group without a value is used only for ages that no other gives, which are then missing. */
    public static AgeCover ofCounts(List<Group> groups, Rounding rounding) {
        AgeCover cover = new AgeCover(rounding);
        List<Group> candidates = new ArrayList<>();
        for (Group group : known(groups)) {
            // A table may leave out its zeros, so finer groups with gaps will do if they add up.
            List<Group> finer = finest(within(group, candidates));
            boolean isSplit = ages(finer).cardinality() == group.width();
            if (isSplit || (!finer.isEmpty() && Rounding.areEqual(group.amount, sum(finer)))) {
                cover.check(group, finer);
            } else {
                candidates.add(group);
            }
        }
        List<Group> chosen = finest(candidates);
        candidates.stream().filter(group -> !chosen.contains(group)).forEach(group -> cover.checkRest(group, chosen));
        BitSet covered = ages(known(groups));
        cover.used.addAll(chosen);
        groups.stream()
                .filter(group -> !group.isKnown() && covered.nextClearBit(group.from()) < group.end())
                .forEach(cover.used::add);
        return cover;
    }

    /** A rate holds up to the next listed age, so only a group that finer ones fill is left out. None can be checked. */
    public static AgeCover ofRates(List<Group> groups) {
        AgeCover cover = new AgeCover(new Rounding(1));
        for (Group group : known(groups)) {
            List<Group> finer = finest(within(group, cover.used));
            if (finer.size() < 2 || ages(finer).cardinality() < group.width()) {
                cover.used.add(group);
            }
        }
        BitSet covered = ages(cover.used);
        groups.stream()
                .filter(group -> !group.isKnown() && covered.nextClearBit(group.from()) < group.end())
                .forEach(cover.used::add);
        return cover;
    }

    /** Tells whether any two groups share an age. */
    public static boolean overlap(List<Group> groups) {
        return ages(groups).cardinality()
                < groups.stream().mapToInt(Group::width).sum();
    }

    public List<Group> used() {
        return used;
    }

    /** Returns the first thing that is wrong, as "the ages '0-4' hold 35, but '0' and '1-4' hold 30". */
    public Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    private void check(Group group, List<Group> parts) {
        if (fault == null && Math.abs(group.amount - sum(parts)) > rounding.slack(parts.size(), group.amount)) {
            String last = parts.size() == 1 ? "" : " to '" + parts.get(parts.size() - 1).label + "'";
            fault = "the ages '" + group.label + "' hold " + written(group.amount) + ", but '" + parts.get(0).label
                    + "'" + last + " hold " + written(sum(parts));
        }
    }

    /** A group that the chosen ones do not fill exactly must lie among them, and between those within and around it. */
    private void checkRest(Group group, List<Group> chosen) {
        List<Group> around = chosen.stream().filter(group::meets).toList();
        List<Group> inside = within(group, chosen);
        if (fault == null && ages(around).nextClearBit(group.from()) < group.end()) {
            fault = "the ages '" + group.label + "' and '" + around.get(0).label
                    + "' overlap, and no choice of groups covers each age once";
        } else if (group.amount > sum(around)) {
            check(group, around);
        } else if (!inside.isEmpty() && group.amount < sum(inside)) {
            check(group, inside);
        }
    }

    /** Returns groups that share no age, from the youngest: those that cover the most ages, and of such the most groups. */
    private static List<Group> finest(List<Group> groups) {
        record Chain(@Nullable Chain before, @Nullable Group last, int end, int worth) {}
        List<Chain> best = new ArrayList<>(List.of(new Chain(null, null, 0, 0)));
        for (Group group : groups.stream().sorted(comparingInt(Group::end)).toList()) {
            int fitting = best.size() - 1;
            while (best.get(fitting).end > group.from()) {
                fitting--;
            }
            Chain longer = new Chain(
                    best.get(fitting), group, group.end(), best.get(fitting).worth + BEYOND * group.width() + 1);
            if (longer.worth > best.get(best.size() - 1).worth) {
                best.add(longer);
            }
        }
        List<Group> chosen = new ArrayList<>();
        for (Chain link = best.get(best.size() - 1); link != null && link.last != null; link = link.before) {
            chosen.add(0, link.last);
        }
        return chosen;
    }

    /** Returns the groups that have a value, from the narrowest. */
    private static List<Group> known(List<Group> groups) {
        return groups.stream()
                .filter(Group::isKnown)
                .sorted(comparingInt(Group::width))
                .toList();
    }

    private static List<Group> within(Group group, List<Group> others) {
        List<Group> within = new ArrayList<>();
        for (Group other : others) {
            if (group.holds(other)) {
                within.add(other);
            }
        }
        return within;
    }

    private static BitSet ages(List<Group> groups) {
        BitSet ages = new BitSet();
        groups.forEach(group -> ages.set(group.from(), group.end()));
        return ages;
    }

    private static double sum(List<Group> groups) {
        return groups.stream().mapToDouble(Group::amount).sum();
    }

    private static String written(double amount) {
        return new BigDecimal(amount, new MathContext(12)).stripTrailingZeros().toPlainString();
    }
}
