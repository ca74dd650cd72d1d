package org.sojourn.jobs.input;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.internal.geography.CodeChange;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.quality.Warning;

/** The columns of {@code regions.changes}, and what its rows mean. */
final class ChangeSchema {
    private static final Field FROM = Field.code("from");
    private static final Field TO = Field.code("to");
    private static final Field YEAR = Field.year("year").optional();
    private static final Field SHARE = Field.number("share").optional();

    static final List<Field> FIELDS = List.of(FROM, TO, YEAR, SHARE);

    private static final Pattern DATED =
            Pattern.compile("(?iu)year|dat[eou]|valid|since|effective|år|jahr|jaar|ann[eé]e");
    private static final Warning UNREAD_YEARS = new Warning(
            Warning.Kind.MISSPELT_COLUMN,
            "regions.changes has no column 'year', so its rows hold in all years, but it has an unused one",
            "If that says when they happened, write columns: {year: NAME} beside the path.");

    private ChangeSchema() {}

    static List<CodeChange> read(InputTable table, Config config) {
        List<CodeChange> rows = new ParsedTable<>(table, config, ChangeSchema::of).rows();
        Map<Integer, Set<Region>> byYear = new TreeMap<>();
        rows.stream()
                .filter(row -> !row.keepsCode())
                .forEach(row -> byYear.computeIfAbsent(row.year(), added -> new HashSet<>())
                        .add(row.from()));
        StringJoiner years = new StringJoiner(", ", "codes that change: ", "").setEmptyValue("no code changes");
        byYear.forEach((year, codes) ->
                years.add(codes.size() + (year == CodeChange.ALWAYS ? " in all years" : " on 1 January " + year)));
        table.remark(years.toString());
        table.entries().stream()
                .filter(entry -> !entry.has(YEAR))
                .flatMap(InputEntry::spareHeadings)
                .filter(DATED.asPredicate())
                .forEach(heading -> table.warn(UNREAD_YEARS, heading));
        return rows;
    }

    private static CodeChange of(InputRow row) {
        Region from = region(row, FROM);
        double share = row.has(SHARE) ? row.number(SHARE) : 1;
        if (share < 0 || share > 1) {
            throw row.refusal(
                    SHARE, "is no share of '" + from + "'. Give a number from 0 to 1, as 0.25 for a quarter.");
        }
        return new CodeChange(from, region(row, TO), row.has(YEAR) ? row.whole(YEAR) : CodeChange.ALWAYS, share);
    }

    private static Region region(InputRow row, Field field) {
        Region region = Region.of(row.text(field));
        if (region == null) {
            throw row.refusal(
                    field,
                    "stands where a region is needed, in the row with " + row.describeBeside(field)
                            + ". Fill it in, or remove the row.");
        }
        return region;
    }
}
