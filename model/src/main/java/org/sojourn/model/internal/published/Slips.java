package org.sojourn.model.internal.published;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.internal.quality.CodeLists;
import org.sojourn.model.internal.quality.DeadEnds;
import org.sojourn.model.internal.quality.Gaps;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;

/** Hands the years that published tables cover to the rules on codes, dead ends and gaps. */
public record Slips(Timelines data, Coverage coverage) {
    /** Where the youngest age at risk moves by more than this, the tables follow a cohort, whose rates change with its age. */
    private static final int DRIFT_OF_AGES = 5;

    /** Fathers are two or three years older than mothers. With so many births, half of that is seldom chance. */
    private static final double MANY_BIRTHS = 200;

    private static final double SAME_AGE = 1.25;

    public void warn(Warnings warnings) {
        codes().warn(warnings);
        if (data.sheets.containsKey(Sheet.Content.FLOWS)) {
            deadEnds().warn(state -> true, warnings);
        }
        if (!followsCohort()) {
            warnOfGaps(warnings);
        }
        Sheet births = data.sheets.get(Sheet.Content.BIRTHS);
        if (births != null && !data.areOfRegister && isBySexOfChild(births)) {
            warnings.add(
                    new Warning(
                            Warning.Kind.IMPLAUSIBLE_RESULT,
                            births.file()
                                    + " has about as many births for both sexes, at the same ages, as if its sex were the child's",
                            "It is read as the parent's, which then halves fertility. If it is the child's, write values: {sex: CODE} beside the path, with the code for women."));
        }
    }

    private static boolean isBySexOfChild(Sheet births) {
        List<Totals.Parents> sexes = births.totals().parents.values().stream()
                .filter(sex -> sex.births() >= MANY_BIRTHS)
                .sorted(Comparator.comparingDouble(sex -> -sex.births()))
                .toList();
        return sexes.size() > 1
                && sexes.get(0).births() < 1.5 * sexes.get(1).births()
                && Math.abs(sexes.get(0).meanAge() - sexes.get(1).meanAge()) < SAME_AGE;
    }

    private CodeLists codes() {
        CodeLists codes = new CodeLists();
        for (Sheet sheet : data.sheets.values()) {
            boolean ofEvents = sheet.content() == Sheet.Content.FLOWS || sheet.content() == Sheet.Content.BIRTHS;
            CodeLists.Role role = ofEvents ? CodeLists.Role.EVENTS : CodeLists.Role.POPULATION;
            // Births may lack a sex, but not have one that the population lacks.
            Predicate<String> mayLack = column -> sheet.content() == Sheet.Content.BIRTHS && data.mayBeSex(column);
            sheet.totals().strata.forEach((stratum, part) -> {
                if (part.sums.size() > 0) {
                    double amount = covered(stratum, part.sums);
                    data.by.stream()
                            .filter(column -> (amount > 0 && !mayLack.test(column)) || stratum.get(column) != null)
                            .forEach(column -> codes.add(
                                    sheet.file(),
                                    mayLack.test(column) ? CodeLists.Role.DESTINATIONS : role,
                                    column,
                                    stratum.get(column),
                                    amount));
                }
                double movers = covered(stratum, part.movers);
                if (movers > 0) {
                    String table = "to_region of " + sheet.file();
                    codes.add(table, CodeLists.Role.DESTINATIONS, Region.COLUMN, stratum.get(Region.COLUMN), movers);
                }
            });
        }
        return codes;
    }

    private double covered(Stratum stratum, KeyedSums sums) {
        KeyedSums.Sorted sorted = sums.sorted();
        return IntStream.range(0, sorted.size())
                .filter(entry -> isCovered(stratum, CellKey.place(sorted.key(entry))))
                .mapToDouble(sorted::sum)
                .sum();
    }

    private boolean isCovered(Stratum stratum, int year) {
        return year == Totals.NO_YEAR
                || (coverage.flowYears().contains(year) && !coverage.missing().isOutside(stratum, year));
    }

    private DeadEnds deadEnds() {
        DeadEnds ends = new DeadEnds(data.states);
        for (Sheet sheet : data.sheets.values()) {
            new TreeMap<>(sheet.totals().strata)
                    .values()
                    .forEach(part -> part.sums.sorted().forEach((key, sum) -> {
                        int state = CellKey.state(key);
                        if (sheet.content() == data.atRisk) {
                            ends.addExposure(state, sum);
                        } else if (sheet.content() == Sheet.Content.FLOWS) {
                            ends.addEvents(CellKey.kind(key), state, CellKey.target(key), sum);
                        }
                    }));
        }
        return ends;
    }

    private boolean followsCohort() {
        Map<Integer, Integer> youngest = new HashMap<>();
        data.strata
                .values()
                .forEach(line -> line.ages.forEach((year, ages) -> youngest.merge(year, ages.youngest(), Math::min)));
        IntSummaryStatistics range =
                youngest.values().stream().mapToInt(age -> age).summaryStatistics();
        return (long) range.getMax() - range.getMin() > DRIFT_OF_AGES;
    }

    private void warnOfGaps(Warnings warnings) {
        Set<Integer> joined = data.yearsWithinRows();
        List<Years> periods = new ArrayList<>();
        for (int year : coverage.flowYears().headSet(data.endOfEvents)) {
            int from = joined.contains(year) && !periods.isEmpty()
                    ? periods.remove(periods.size() - 1).from()
                    : year;
            periods.add(new Years(from, year + 1));
        }
        List<Gaps.Series> all = new ArrayList<>();
        for (Series series : data.series()) {
            if (series.isOneKind()) {
                all.addAll(byPlace(series, periods));
            }
        }
        Gaps.inYears(periods, all, warnings);
    }

    /** Returns the events of every sum of strata, without the years that a stratum lacks. */
    private Collection<Gaps.Series> byPlace(Series series, List<Years> periods) {
        Map<Stratum, Gaps.Series> all = new TreeMap<>();
        List<UnaryOperator<Stratum>> sums = data.sums();
        data.strata.forEach((stratum, line) -> {
            Yearly events = line.events.get(series);
            if (events == null) {
                return;
            }
            // A blank code makes two sums the same.
            List<Gaps.Series> places = sums.stream()
                    .map(sum -> sum.apply(stratum))
                    .distinct()
                    .map(place -> all.computeIfAbsent(place, added -> empty(series, place, periods.size())))
                    .toList();
            for (int k = 0; k < periods.size(); k++) {
                Years years = periods.get(k);
                double atRisk = line.size.sum(years.from(), years.to());
                if (atRisk > 0 && coverage.missing().lacking(stratum, years, What.of(series.kind())) == 0) {
                    for (Gaps.Series place : places) {
                        place.events()[k] += events.sum(years.from(), years.to());
                        place.atRisk()[k] += atRisk;
                    }
                }
            }
        });
        all.values().forEach(place -> leaveOutFilling(place.atRisk()));
        return all.values();
    }

    /** While a population more than doubles, it is one of newcomers, whose rates say little of later years. */
    private static void leaveOutFilling(double[] atRisk) {
        for (int k = 0; k + 1 < atRisk.length && 2 * atRisk[k] < atRisk[k + 1]; k++) {
            atRisk[k] = 0;
        }
    }

    private Gaps.Series empty(Series series, Stratum place, int periods) {
        Gaps.Pace pace = series.kind() == FlowKind.CHILDBIRTH || series.isDeath(data.states)
                ? Gaps.Pace.STEADY
                : Count.isArrival(series.kind()) ? Gaps.Pace.JOINING : Gaps.Pace.CHANGING;
        String name = place.equals(Stratum.everyone(data.by)) ? null : place.toString();
        return new Gaps.Series(series.name(data.states), pace, name, new double[periods], new double[periods]);
    }
}
