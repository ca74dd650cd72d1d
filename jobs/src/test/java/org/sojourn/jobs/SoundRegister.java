package org.sojourn.jobs;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A synthetic register with nothing wrong in it, drawn month by month. It has regions of very different sizes, seasons (a
 * marriage is nine times as likely in July as in January), trends of up to 6% a year, and one year of an epidemic.
 */
public final class SoundRegister {
    /** A row of events, with the region that the person lived in. */
    public record Row(int person, LocalDate date, String event, String toRegion, String home) {
        @Override
        public String toString() {
            return person + "," + date + "," + event + "," + toRegion;
        }
    }

    public static final int FIRST_YEAR = 2000;

    public final List<String> persons = new ArrayList<>();
    public final List<Row> events = new ArrayList<>();

    private final SplittableRandom random;
    private final int years;
    private final int regions;
    private final int epidemicYear;
    private final double epidemic;
    private final double[] trends;

    public SoundRegister(long seed, int size, int years, int regions) {
        random = new SplittableRandom(seed);
        this.years = years;
        this.regions = regions;
        epidemicYear = random.nextInt(years);
        epidemic = random.nextDouble(1.1, 2.5);
        trends = random.doubles(3, -0.06, 0.06).toArray();
        LocalDate start = LocalDate.of(FIRST_YEAR, 1, 1);
        for (int k = 0; k < size; k++) {
            live(start.minusDays(1 + random.nextInt(85 * 365)), start);
        }
        for (int k = 0; k < 0.017 * size * years; k++) {
            LocalDate day = start.plusDays(random.nextInt(365 * years));
            live(random.nextInt(3) == 0 ? day.minusDays(random.nextInt(50 * 365)) : day, day);
        }
    }

    /** Returns a configuration without stages after {@code aggregate}. */
    public String configuration() {
        return """
                states: [single, married, dead]
                absorbing: [dead]
                window: {from: %d, to: %d}
                by: [sex, region]
                input: {persons: persons.csv, events: events.csv}
                events: {death: {to: dead}, marriage: {to: married}, divorce: {to: single}}
                """.formatted(FIRST_YEAR, FIRST_YEAR + years);
    }

    /** Writes the files, without the events that were lost. */
    public SoundRegister write(Path folder, Predicate<Row> lost) {
        Sojourn.write(
                folder,
                "persons.csv",
                "person_id,birth_date,entry_date,state,sex,region\n" + String.join("\n", persons) + "\n");
        Sojourn.write(
                folder,
                "events.csv",
                events.stream()
                        .filter(lost.negate())
                        .map(row -> row + "\n")
                        .collect(Collectors.joining("", "person_id,date,event,region\n", "")));
        return this;
    }

    private void live(LocalDate birth, LocalDate entry) {
        int id = persons.size() + 1;
        boolean woman = random.nextBoolean();
        boolean married = entry.getYear() - birth.getYear() > random.nextInt(22, 60);
        String home = region();
        persons.add(String.join(
                ",", "" + id, "" + birth, "" + entry, married ? "married" : "single", woman ? "F" : "M", home));
        for (LocalDate month = entry.withDayOfMonth(1).plusMonths(entry.getDayOfYear() == 1 ? 0 : 1);
                month.getYear() < FIRST_YEAR + years;
                month = month.plusMonths(1)) {
            int year = month.getYear() - FIRST_YEAR;
            double age = (month.toEpochDay() - birth.toEpochDay()) / 365.25;
            double winter = Math.cos(Math.PI * (month.getMonthValue() - 1) / 6);
            double death = (3e-4 + 2.5e-5 * Math.exp(0.095 * age - 0.02 * year))
                    * (1 + 0.25 * winter)
                    * (year == epidemicYear ? epidemic : 1);
            double change = married ? 0.012 : age < 18 ? 0 : 0.05 * (1 - 0.8 * winter) * Math.exp(trends[0] * year);
            double childbirth = woman && age > 20 && age < 40 ? 0.085 * Math.exp(trends[1] * year / 2) : 0;
            double move = 0.05 * (1 - 0.5 * winter) * Math.exp(trends[2] * year);
            double draw = 12 * random.nextDouble();
            LocalDate day = month.plusDays(random.nextInt(28));
            if (draw < death + 0.004) {
                events.add(new Row(id, day, draw < death ? "death" : "exit", "", home));
                return;
            }
            draw -= death + 0.004;
            if (draw < change) {
                events.add(new Row(id, day, married ? "divorce" : "marriage", "", home));
                married = !married;
            } else if (draw < change + childbirth) {
                events.add(new Row(id, day, "childbirth", "", home));
            } else if (draw < change + childbirth + move) {
                String to = region();
                events.add(new Row(id, day, "move", to, home));
                home = to;
            }
        }
    }

    /** Sizes fall about as one over the rank. */
    private String region() {
        return "R" + (int) Math.pow(regions + 1, random.nextDouble());
    }
}
