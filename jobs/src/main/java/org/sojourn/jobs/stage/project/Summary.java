package org.sojourn.jobs.stage.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.stage.StageNotes;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.project.Result.Digest;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.GrandTotals;
import org.sojourn.model.projection.Moments;
import org.sojourn.model.projection.ProjectionPlan;

/** The stage's lines in the run's summary. */
final class Summary {
    /** The share of the last total from which moves that do not cancel are pointed out. */
    private static final double MATERIAL = 0.002;

    /** The share of a pool's movers from which those who land where they came from are pointed out. */
    private static final double MANY_RETURN = 0.2;

    private Summary() {}

    static void say(
            StageRun run,
            Setting setting,
            ProjectedStrata strata,
            GrandTotals overall,
            List<Digest> digests,
            boolean coefficients) {
        ProjectionSettings settings = setting.projection();
        int last = settings.lastYear();
        Moments base = overall.ofEveryone(ProjectionSettings.BASE, last);
        String scenarios = settings.scenarios().keySet().stream()
                .filter(name -> !name.equals(ProjectionSettings.BASE))
                .map(name -> "; " + name + " "
                        + Names.grouped(overall.ofEveryone(name, last).mean()))
                .collect(Collectors.joining());
        StageNotes notes = run.notes();
        notes.say(Names.grouped(strata.persons()) + " persons in " + settings.baseYear() + ", "
                + Names.grouped(base.mean())
                + " in " + last + rates(setting) + scenarios);
        if (setting.plan().hasVariances()) {
            notes.say("95% band " + Names.grouped(base.lower()) + " to " + Names.grouped(base.upper())
                    + ": it covers chance"
                    + (base.varianceRates() > 0 ? " and the rates' sampling error" : " alone")
                    + ", not any change in the rates");
        } else {
            notes.say("no variances or coefficients: they need at most " + ProjectionPlan.MAX_STATES
                    + " live states, and states × states × years at most " + Names.grouped(ProjectionPlan.MAX_SIZE));
        }
        List<String> remarks = remarks(run, setting, moves(run, setting, digests, base.mean()), coefficients);
        remarks.addAll(strata.remarks());
        notes.sayTogether(remarks);
    }

    private static String rates(Setting setting) {
        ProjectionSettings settings = setting.projection();
        List<Integer> ahead = yearsAhead(setting);
        if (settings.ratesFrom() != null || ahead.isEmpty()) {
            return setting.coveredYears() == 0 ? "" : " at the rates of " + setting.ratesFrom();
        }
        int first = ahead.get(0);
        if (setting.ratesFrom().to() > settings.baseYear()) {
            return " at the rates given by year"
                    + (first > settings.baseYear() ? ", of which those of " + first + " also hold before it" : "");
        }
        return " at the rates of " + setting.ratesFrom() + ", and those given by year from " + first + " on";
    }

    /** Returns the years from the base year on that given rates list. */
    private static List<Integer> yearsAhead(Setting setting) {
        return setting.rateYears().stream()
                .filter(year -> setting.given() && year >= setting.projection().baseYear())
                .toList();
    }

    /** Says what became of the base scenario's moves between regions that are strata, given its last total. */
    private static String moves(StageRun run, Setting setting, List<Digest> digests, double persons) {
        List<Digest> base = digests.stream()
                .filter(digest -> digest.scenario().equals(ProjectionSettings.BASE))
                .toList();
        double in = base.stream().mapToDouble(Digest::movesIn).sum();
        double out = base.stream().mapToDouble(Digest::movesOut).sum();
        if (setting.poolsMoves()) {
            return out > 0
                    ? Names.grouped(out) + " moves between regions are pooled, and cancel" + returners(run, base, out)
                    : "there are no moves between regions to pool";
        }
        if (!setting.projection().observedEntrants()) {
            return "regions are strata, so those who move arrive nowhere";
        }
        return "regions are strata, so moves in and out need not cancel"
                + (in > 0 && Math.abs(in - out) >= Math.max(1, MATERIAL * persons)
                        ? ": they " + (in > out ? "make " : "lose ") + Names.grouped(Math.abs(in - out))
                                + " persons (set projection.moves: pool)"
                        : "");
    }

    /** A region gets back its share of its own movers, and so nears its stable size too slowly. */
    private static String returners(StageRun run, List<Digest> base, double moves) {
        Map<Stratum, Double> pools = base.stream()
                .collect(Collectors.toMap(one -> one.stratum().acrossRegions(), Digest::movesOut, Double::sum));
        double share = base.stream()
                .filter(one -> one.movesOut() > 0)
                .mapToDouble(one -> one.movesOut()
                        / moves
                        * one.movesIn()
                        / pools.getOrDefault(one.stratum().acrossRegions(), moves))
                .sum();
        return share < MANY_RETURN
                ? ""
                : ", but about " + Math.round(100 * share) + "% end in the region that they left, which distorts"
                        + " the regions' sizes" + (run.total().isEmpty() ? " (set estimate.space: state-region)" : "");
    }

    private static List<String> remarks(StageRun run, Setting setting, String moves, boolean coefficients) {
        ProjectionSettings settings = setting.projection();
        List<String> remarks = new ArrayList<>();
        long held = run.notes().counted(ResultRows.HELD);
        long bands = held + run.notes().counted(ResultRows.MISSED);
        if (bands > 0) {
            boolean peeks = setting.ratesFrom().to() > settings.baseYear();
            remarks.add("back-test: " + Names.grouped(held) + " of " + Names.grouped(bands) + " bands held"
                    + (peeks ? ", but the rates are partly from the projected years" : ""));
        }
        if (setting.config().hasRegions() && !setting.space().regionsAreStates() && !setting.given()) {
            remarks.add(moves);
        }
        if (settings.ratesFrom() != null && !yearsAhead(setting).isEmpty()) {
            remarks.add(
                    "projection.rates_from is set, so the rates given from the base year on are not followed by year");
        }
        String unmet = run.notes().describeCounts(ResultRows.UNMET);
        if (!unmet.isEmpty()) {
            remarks.add("negative entrants who found nobody left to leave, by scenario: " + unmet);
        }
        if (!coefficients
                && settings.coefficients() == ProjectionSettings.Coefficients.AUTO
                && setting.plan().hasVariances()) {
            remarks.add("projection_coefficients is left empty for its size (set projection.coefficients: always)");
        }
        return remarks;
    }
}
