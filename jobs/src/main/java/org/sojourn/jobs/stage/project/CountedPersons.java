package org.sojourn.jobs.stage.project;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.stage.cells.Count;
import org.sojourn.jobs.stage.cells.RunSpace;
import org.sojourn.jobs.stage.cells.Span;
import org.sojourn.jobs.stage.project.Persons.Role;
import org.sojourn.jobs.stage.project.Persons.Whom;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Years;

/** Takes the base, the observed entrants and the stocks of projected years from the run's own counts. */
final class CountedPersons {
    private CountedPersons() {}

    static List<Entry> ofStock(Count stock, Setting setting) {
        ProjectionSettings settings = setting.projection();
        int year = stock.year().from();
        Span age = stock.age();
        boolean base = year == settings.baseYear() && settings.base() == null;
        boolean observed = year > settings.baseYear() && settings.years().contains(year);
        if (base) {
            int ages = age.isOpen() ? Math.max(1, settings.maxAge() - age.from()) : Math.max(1, age.width());
            return List.of(entry(stock.stratum(), Role.BASE, stock, age.from(), ages, 0, stock.amount(), setting));
        }
        return observed && age.from() < settings.maxAge()
                ? List.of(entry(stock.stratum(), Role.OBSERVED, stock, 0, 0, year, stock.amount(), setting))
                : List.of();
    }

    /** Births are entrants only where they do not follow from fertility, and moves only where regions are strata. */
    static List<Entry> ofFlow(Count flow, Setting setting) {
        Role role = switch (flow.kind()) {
            case ENTRY -> Role.ENTRY;
            case BIRTH -> setting.config().fertility() == null ? Role.BIRTH : null;
            case MOVE -> setting.space().regionsAreStates() || flow.toRegion() == null ? null : Role.MOVE_IN;
            default -> null;
        };
        if (role == null || flow.amount() == 0) {
            return List.of();
        }
        if (flow.year().isAbsent() || setting.period().covered() == 0) {
            throw setting.config()
                    .refusal(
                            "projection.entrants",
                            "is 'observed', but the flows have no years within projection.rates_from to take a yearly"
                                    + " mean of. Write none, or give a table of entrants.");
        }
        Years period = setting.period().years();
        int width = Math.max(1, flow.year().width());
        int first = Math.max(period.from(), flow.year().from());
        int end = Math.min(period.to(), flow.year().from() + width);
        if (first >= end) {
            return List.of();
        }
        Stratum stratum = role == Role.MOVE_IN ? flow.stratum().in(Region.of(flow.toRegion())) : flow.stratum();
        double amount = flow.amount() * (end - first) / width;
        List<Entry> entries = new ArrayList<>();
        if (role == Role.BIRTH) {
            entries.add(entry(stratum, role, flow, 0, 0, 0, amount, setting));
        } else if (!flow.age().isAbsent()) {
            int ages = width(flow.age());
            for (int k = 0; k < ages; k++) {
                entries.add(entry(stratum, role, flow, flow.age().from() + k, 1, 0, amount / ages, setting));
            }
        } else {
            // Those of one year and cohort come at its mean age, which keeps them in their cohort.
            int cohorts = width(flow.cohort());
            for (int year = first; year < end; year++) {
                for (int k = 0; k < cohorts; k++) {
                    int age = Math.max(0, year - flow.cohort().from() - k);
                    entries.add(entry(stratum, role, flow, age, 0, 0, amount / cohorts / (end - first), setting));
                }
            }
        }
        entries.removeIf(entry -> entry.key().age() >= setting.projection().maxAge());
        return entries;
    }

    private static int width(Span span) {
        return span.isOpen() ? 1 : Math.max(1, span.width());
    }

    private static Entry entry(
            Stratum stratum, Role role, Count count, int age, int ages, int year, double amount, Setting setting) {
        int state = setting.space().stateOf(count.state(), setting.region(stratum));
        if (state < 0) {
            throw Refusal.data("The input counts persons in " + setting.describe(stratum)
                    + ", but that region has no rates. Add its flows, or remove its rows.");
        }
        return new Entry(
                RunSpace.stratumOf(setting.config(), stratum), new Whom(role, state, age, ages, year, 0), amount);
    }
}
