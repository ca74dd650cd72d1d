package org.sojourn.jobs.input;

import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * The words that mark a total row. Short ones such as Alle, Sum and T can be the names of places or groups, so they count
 * only in columns that hold no such names: those of numbers, ages and sex.
 */
final class TotalLabels {
    /** Stands for a column that no stage reads. Its totals still repeat other rows. */
    static final Field UNREAD_COLUMN = Field.code("").optional();

    private static final String TOTAL =
            "(grand |sub ?)?(total|totals|totaal|totalt|totale|totaux)|insgesamt|gesamt|zusammen"
                    + "|gesamtsumme|gesamtergebnis|i ?alt|yhteensa|ensemble|ogołem|ogolem|celkem|skupaj|osszesen";
    private static final Pattern CERTAIN = Pattern.compile(TOTAL
            + "|(total )?(all|both) (ages|years|cohorts|sexes|regions|states|areas|persons)|whole country|hele landet"
            + "|begge kjønn|beide geschlechter|ambos sexos|totaal mannen en vrouwen");
    private static final Pattern LIKELY = Pattern.compile(
            "(" + TOTAL + "|all|alle|alla|tous|toutes|todos|todas|tutti|kaikki|sum|summe|summa|som|tot|both)( .*)?|.* ("
                    + TOTAL + ")|t");
    private static final Pattern NAMELESS =
            Pattern.compile("sex|gender|geschlecht|geslacht|sexe|sexo|kjønn|kjonn|køn|kon|age|age group|year|cohort");

    private TotalLabels() {}

    static boolean isTotal(Field field, String heading, String label) {
        String text = plain(label);
        if (CERTAIN.matcher(text).matches()) {
            return true;
        }
        if (field.kind() != Field.Kind.CODE
                || NAMELESS.matcher(plain(field.name().isEmpty() ? heading : field.name()))
                        .matches()) {
            // "alle 5" is Finnish for "under 5".
            return LIKELY.matcher(text).matches() && !text.matches("(alle|tot) \\d.*");
        }
        // ALL in capitals is as likely an abbreviation, except as a state, where the name is reserved.
        return text.equals("all")
                && (field.name().endsWith("state") || (!label.equals("ALL") && !field.equals(UNREAD_COLUMN)));
    }

    private static String plain(String label) {
        return StringUtils.stripAccents(label.toLowerCase(Locale.ROOT))
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
    }
}
