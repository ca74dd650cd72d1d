package org.sojourn.model.internal.projection;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Moments;

/**
 * The projected totals over the sexes, and over all strata. Mothers and sons come with their covariance; other strata are
 * taken as independent.
 */
public final class GrandTotals {
    /** Whom a total is of, and when. */
    public record Key(Stratum stratum, String scenario, int year) {}

    /** A number of persons, with the gravest status of the rates behind it. */
    public record Sum(Moments moments, Status status) implements Serializable {
        Sum plus(Sum other) {
            return new Sum(moments.plus(other.moments), status.or(other.status));
        }
    }

    private final Stratum everyone;
    private final boolean hasSexes;
    private final Map<Key, Sum> totals = new HashMap<>();

    public GrandTotals(List<String> by) {
        everyone = Stratum.everyone(by);
        hasSexes = by.contains(Stratum.SEX);
    }

    /** Adds a stratum's share in each year. The order of the calls is that of the sums, so it must be a fixed one. */
    public void add(Stratum stratum, String scenario, Map<Integer, Sum> shares) {
        for (Stratum whole : new HashSet<>(List.of(everyone, hasSexes ? stratum.ofSex(null) : everyone))) {
            shares.forEach((year, share) -> totals.merge(new Key(whole, scenario, year), share, Sum::plus));
        }
    }

    /** Gives the sum of all strata the variances of these moments, where its parts are not independent. */
    public void setVariances(String scenario, int year, Moments of) {
        totals.computeIfPresent(
                new Key(everyone, scenario, year),
                (key, sum) -> new Sum(new Moments(sum.moments.mean(), of.variance(), of.varianceRates()), sum.status));
    }

    public Moments ofEveryone(String scenario, int year) {
        return Objects.requireNonNull(totals.get(new Key(everyone, scenario, year))).moments;
    }

    public Map<Key, Sum> all() {
        return Collections.unmodifiableMap(totals);
    }
}
