package org.sojourn.jobs.stage.aggregate;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.quality.CodeLists;
import org.sojourn.model.internal.quality.DeadEnds;
import org.sojourn.model.internal.quality.Deaths;
import org.sojourn.model.internal.quality.EventMonths;
import org.sojourn.model.internal.quality.RiskProfile;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.markov.StateSpace;

/** What the tasks that write the counts note for the warnings, and the warnings of a whole register. */
record Symptoms(RiskProfile profile, DeadEnds deadEnds) implements Serializable {
    private static final Warning SPELLS_APART = new Warning(
            Warning.Kind.SPELLS_APART,
            "Most spells start one day after the end of the spell before",
            "A spell's end is the first day after it, so they do not touch: their moves and changes of state are counted"
                    + " as censors and entries. If end holds the last day, add one day to it.");

    static Symptoms none(Config config) {
        return new Symptoms(
                new RiskProfile(Objects.requireNonNull(config.window())),
                new DeadEnds(config.states().space()));
    }

    Symptoms addAll(Symptoms other) {
        return new Symptoms(profile.addAll(other.profile), deadEnds.addAll(other.deadEnds));
    }

    static void warnOfCodes(Config config, List<Register.Split> splits, List<Parcel.Scanned> scans, Warnings warnings) {
        CodeLists codes = new CodeLists();
        for (Parcel.Scanned scan : scans) {
            String table = splits.get(scan.split()).spec().table();
            scan.strata()
                    .forEach((stratum, rows) -> config.by()
                            .forEach(column -> codes.add(
                                    table, CodeLists.Role.PERSONS, column, stratum.get(column), (double) rows)));
            scan.regions()
                    .forEach((region, rows) ->
                            codes.add(table, CodeLists.Role.DESTINATIONS, Region.COLUMN, region, (double) rows));
            scan.blankColumns().forEach(column -> codes.add(table, CodeLists.Role.DESTINATIONS, column, null, 0));
        }
        codes.warn(warnings);
    }

    void warn(Config config, Codebook codebook, EventMonths months, Accounts accounts, Warnings warnings) {
        months.warn(profile, codebook::regionName, warnings);
        StateSpace states = config.states().space();
        boolean hasSpells = accounts.get(Accounts.SPELLS) > 0;
        deadEnds.warn(
                from -> hasSpells
                        || IntStream.range(0, states.size())
                                .anyMatch(to -> config.events().allows(from, to)),
                warnings);
        if (IntStream.of(Deaths.among(states))
                .anyMatch(dead -> config.events().all().values().stream().anyMatch(type -> type.to() == dead))) {
            profile.warnIfNobodyDies(states, warnings);
        }
        long apart = accounts.get(Accounts.SPELLS_A_DAY_APART);
        if (apart > 1 && 2 * apart > accounts.get(Accounts.SPELLS) - accounts.get(Accounts.PERSONS)) {
            warnings.add(SPELLS_APART);
        }
    }
}
