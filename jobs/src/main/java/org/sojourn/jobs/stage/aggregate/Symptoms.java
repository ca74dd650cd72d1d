package org.sojourn.jobs.stage.aggregate;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.TableSpec;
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
            String persons = config.input().isEventsAlone() ? "the persons of " + table : table;
            scan.strata()
                    .forEach((stratum, rows) -> config.by().stream()
                            .filter(column -> stratum.get(column) != null)
                            .forEach(column -> codes.add(
                                    persons, CodeLists.Role.PERSONS, column, stratum.get(column), (double) rows)));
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
            warnings.add(spellsApart(config.input().table("spells").orElseThrow()));
        }
    }

    private static Warning spellsApart(TableSpec spells) {
        String exclusive = spells.entries().stream()
                .filter(entry -> entry.ends() == InputSpec.Ends.EXCLUSIVE)
                .map(InputSpec::key)
                .collect(Collectors.joining(", "));
        String effect = "They do not touch, so their moves and changes of state are counted as censors and entries. ";
        return exclusive.isEmpty()
                ? new Warning(
                        Warning.Kind.SPELLS_APART,
                        "Most spells leave out one day, month or year after the last of the spell before",
                        effect + "Check how start and end were exported.")
                : new Warning(
                        Warning.Kind.SPELLS_APART,
                        "Most spells start one day after the end of the spell before, or in the next month or year"
                                + " where dates have no day",
                        effect + "If end is a spell's last day, write ends: inclusive beside the path of " + exclusive
                                + ".");
    }
}
