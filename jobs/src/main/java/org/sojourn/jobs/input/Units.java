package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.model.internal.quality.Warning;

/**
 * Warns where a table says that its counts are in thousands, or its rates per 1,000, and the entry does not. The unit is
 * never applied unasked, since a title may speak of another column.
 */
final class Units {
    private static final String THOUSAND =
            "thousands?|ths|tusen(?:tal)?|tusind(?:er?)?|tuhatta|tausend|tsd|duizend(?:en)?"
                    + "|milliers?|migliaia|milhares|miles(?= de |\\))|(?<=en )miles";
    private static final String MILLION = "millions?|millione[nr]|miljoner|miljoen|millones|milioni|mio|mln";
    private static final String POWER = "1(?:0{0,2}(?:[ ,.'’]?000){1,2}|00)(?![ ,.'’]?\\d)";
    private static final String WORD = "(?<thousand>" + THOUSAND + ")\\b|(?<million>" + MILLION + ")\\b";

    private static final Pattern OF_RATES =
            Pattern.compile("(?iU)(?:\\b(?:per|pr\\.?|pour|por(?: cada)?|je|pro|par|auf)|/) ?" + "(?:(?<power>" + POWER
                    + ")|" + WORD + "|mil(?:le)?\\b)|‰");

    /** A number before it makes a size of it, as in "towns of 50 thousand", and so may other words after 1,000. */
    private static final Pattern OF_COUNTS = Pattern.compile("(?iU)(?<!\\d |\\bone |\\ba )\\b(?:" + WORD + ")"
            + "|(?:^|[(\\[×]|(?<!\\d)[:,]|\\b(?:in|i|en|x)) ?(?<power>1(?:[ ,.'’]?000){1,2})(?=$|s\\b|[)\\];]|,\\D| pers)"
            + "|(?<!\\d)['‘’]000s?\\b|(?:^|\\()000(?:'?s|\\)|$)");

    private static final int MAX_SHOWN = 60;

    private Units() {}

    /** Judges the titles, the headers of the numbers, and the unused columns that hold one label, as of a unit. */
    static void warn(RowSample sample) {
        InputSpec spec = sample.entry.spec();
        boolean isRate = sample.entry.hasRates();
        List<String> constant = sample.columns.stream()
                .filter(column -> column.slot.isUnused() && column.texts.size() == 1)
                .flatMap(column -> column.texts.values().stream())
                .filter(label -> !StringUtils.isNumeric(label))
                .toList();
        for (InputSplit split : sample.splits) {
            Layout layout = split.layout();
            List<String> texts = new ArrayList<>();
            layout.slots().stream()
                    .filter(slot -> slot.field().isAmount() && slot.column() >= 0)
                    .forEach(slot -> texts.addAll(layout.source().remarks(slot.column())));
            texts.addAll(constant);
            Map<Long, String> said = said(texts, isRate);
            double given = isRate ? spec.per() : spec.times();
            if (!said.isEmpty() && !said.containsKey((long) given)) {
                Map.Entry<Long, String> first = said.entrySet().iterator().next();
                sample.entry
                        .warnings()
                        .add(
                                new Warning(
                                        Warning.Kind.DOUBTFUL_UNIT,
                                        spec.key() + " is read " + (isRate ? "as rates per " : "in units of ")
                                                + (long) given + ", but says '"
                                                + StringUtils.abbreviateMiddle(first.getValue(), "...", MAX_SHOWN)
                                                + "'",
                                        "If that is the unit of the numbers that are read, write "
                                                + (isRate ? "per: " : "times: ") + first.getKey()
                                                + " beside the path. If it is not, accept this."),
                                layout.source().name());
            }
        }
    }

    /** Returns each unit that some texts name, with the first that does. */
    private static Map<Long, String> said(List<String> texts, boolean isRate) {
        Map<Long, String> said = new LinkedHashMap<>();
        for (String text : texts) {
            String words = text.replaceAll("[\\p{Z}_]+", " ");
            Matcher unit = isRate
                    ? OF_RATES.matcher(words)
                    : OF_COUNTS.matcher(OF_RATES.matcher(words).replaceAll(""));
            while (unit.find()) {
                long size = unit.group("million") == null ? 1_000 : 1_000_000;
                said.putIfAbsent(
                        unit.group("power") == null ? size : Long.parseLong(StringUtils.getDigits(unit.group("power"))),
                        text);
            }
        }
        return said;
    }
}
