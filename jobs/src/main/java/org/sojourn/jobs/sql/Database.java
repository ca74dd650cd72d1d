package org.sojourn.jobs.sql;

import java.sql.Date;
import java.sql.Driver;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.jdbc.JdbcDialect;
import org.apache.spark.sql.jdbc.JdbcDialects;
import org.apache.spark.sql.types.DatetimeType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.ConnectorSpec;
import org.sojourn.jobs.config.InputSpec;

/** A table or a query of a database, by JDBC. Every name is quoted before it enters a statement. */
final class Database {
    private static final int MAX_DEFAULT_PARTS = 16;
    private static final int MAX_PARTS = 10_000;

    /** Dates beyond these are mostly placeholders, which would leave all other rows in one part. */
    private static final double FIRST_DAY = (double) LocalDate.of(1900, 1, 1).toEpochDay();

    private static final double LAST_DAY = (double) LocalDate.of(2050, 1, 1).toEpochDay();

    private final SparkSession session;
    private final InputSpec spec;
    private final ConnectorSpec connector;
    private final String url;
    private final JdbcDialect dialect;
    private final Properties properties = new Properties();
    private final int parts;

    Database(SparkSession session, InputSpec spec, Map<String, String> options) throws SQLException {
        this.session = session;
        this.spec = spec;
        connector = Objects.requireNonNull(spec.connector());
        url = Objects.requireNonNull(connector.jdbc());
        dialect = JdbcDialects.get(url);

        // Most drivers would fetch the whole result at once, and MySQL's does so in spite of a fetch size.
        options.putIfAbsent("fetchsize", "10000");
        if (url.startsWith("jdbc:mysql:")) {
            options.putIfAbsent("useCursorFetch", "true");
        }
        // A time without a zone keeps its written day.
        options.putIfAbsent("preferTimestampNTZ", "true");
        if (!options.containsKey("driver")) {
            options.put("driver", driver());
        }
        if (!connector.secrets().isEmpty()) {
            options.put("connectionProvider", QuietConnections.NAME);
        }
        String asked = options.remove("numPartitions");
        parts = asked == null
                ? Math.min(session.sparkContext().defaultParallelism(), MAX_DEFAULT_PARTS)
                : NumberUtils.toInt(asked);
        if (parts < 1 || parts > MAX_PARTS) {
            throw Refusal.usage(spec.key() + ".options.numPartitions is '" + asked + "'. Write a number from 1 to "
                    + MAX_PARTS + ".");
        }
        properties.putAll(options);
    }

    SparkTable.Found find() {
        String query = connector.query();
        // The query may end in a comment.
        String from = query == null ? table() : "(" + query.replaceFirst("[;\\s]+\\z", "") + "\n) sojourn_rows";
        String what = "a database by JDBC, " + (query == null ? "table " + from : "the query") + ", ";
        Dataset<Row> whole = read(from);
        if (connector.splitBy() == null) {
            return new SparkTable.Found(
                    whole, count(survey(from, "").first()), what + "over one connection, since there is no split_by");
        }

        StructField column = splitColumn(whole.schema(), connector.splitBy());
        String name = dialect.quoteIdentifier(column.name());
        boolean isDate = column.dataType() instanceof DatetimeType;
        Dataset<Row> survey = survey(from, ", MIN(" + name + ") AS lo, MAX(" + name + ") AS hi")
                .toDF("n", "lo", "hi");
        String number = isDate ? "double(unix_date(date(%s)))" : "double(%s)";
        Row found = survey.selectExpr("n", number.formatted("lo"), number.formatted("hi"))
                .first();
        List<String> cuts = found.isNullAt(1) ? List.of() : cuts(found.getDouble(1), found.getDouble(2), isDate);
        return new SparkTable.Found(
                cuts.isEmpty() ? whole : read(from, conditions(name, cuts)),
                count(found),
                what + (cuts.isEmpty() ? "in one part" : "in " + (cuts.size() + 1) + " parts") + " by " + name);
    }

    /** Returns the table's name in quotes: as it is written or else, as databases fold names, in lower or upper case. */
    private String table() {
        List<String> spellings = List.of("");
        for (ConnectorSpec.NamePart part : connector.table()) {
            String name = part.name();
            spellings = spellings.stream()
                    .flatMap(start -> Stream.of(name, name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
                            .limit(part.quoted() ? 1 : 3)
                            .distinct()
                            .map(cased -> (start.isEmpty() ? "" : start + ".") + dialect.quoteIdentifier(cased)))
                    .toList();
        }
        for (String spelling : spellings) {
            try {
                var unused = read(spelling);
                return spelling;
            } catch (Exception e) { // Spark throws checked exceptions that Java does not see.
                SQLException answer = ExceptionUtils.throwableOfType(e, SQLException.class);
                if (answer == null || !dialect.isObjectNotFoundException(answer)) {
                    throw e;
                }
            }
        }
        throw Refusal.usage(spec.key() + " is " + spec.path() + ", but the database shows this user no table or view "
                + spellings.get(0) + ". Correct the name, with its schema before it as in register.persons. SQL belongs"
                + " under the key query.");
    }

    private StructField splitColumn(StructType schema, String name) {
        StructField column = Stream.concat(
                        Stream.of(schema.fields()).filter(field -> field.name().equals(name)),
                        Stream.of(schema.fields()).filter(field -> field.name().equalsIgnoreCase(name)))
                .findFirst()
                .orElseThrow(() -> Refusal.usage(spec.key() + ".split_by is '" + name + "', which is no column of "
                        + spec.path() + ". " + Names.suggestion(name, List.of(schema.fieldNames()))
                        + " Name a column of numbers or dates."));
        // Text could be cut only at values of its own, which would put identifiers into Spark's log.
        if (!(column.dataType() instanceof NumericType || column.dataType() instanceof DatetimeType)) {
            throw Refusal.usage(spec.key() + ".split_by is '" + name + "', which holds neither numbers nor dates. Name"
                    + " a column that does, such as the date of birth; or remove the key.");
        }
        return column;
    }

    /** Returns literals that cut the span into equal parts, in rising order. They decide no more than the balance. */
    private List<String> cuts(double least, double most, boolean isDate) {
        double from = isDate ? Math.max(least, FIRST_DAY) : least;
        double to = isDate ? Math.min(most, LAST_DAY) : most;
        return IntStream.range(1, from < to && Double.isFinite(to - from) ? parts : 1)
                .mapToLong(part -> (long) Math.ceil(from + (to - from) * part / parts))
                .distinct()
                .mapToObj(cut -> isDate ? dialect.compileValue(Date.valueOf(LocalDate.ofEpochDay(cut))) : cut)
                .map(String::valueOf)
                .toList();
    }

    /** Every row meets just one of these: both ends are open, and the first takes the rows that have no value. */
    private static String[] conditions(String column, List<String> cuts) {
        List<String> conditions = new ArrayList<>(List.of(column + " < " + cuts.get(0) + " OR " + column + " IS NULL"));
        for (int k = 0; k < cuts.size(); k++) {
            conditions.add(column + " >= " + cuts.get(k)
                    + (k + 1 < cuts.size() ? " AND " + column + " < " + cuts.get(k + 1) : ""));
        }
        return conditions.toArray(String[]::new);
    }

    /** Has the database count the rows, which Spark would do by fetching them. */
    private Dataset<Row> survey(String from, String more) {
        return read("(SELECT COUNT(*) AS n" + more + " FROM " + from + ") sojourn_count");
    }

    private static long count(Row survey) {
        return ((Number) survey.get(0)).longValue();
    }

    private Dataset<Row> read(String from) {
        return read(from, new String[] {"1 = 1"});
    }

    /** Gives a partition for each condition. This form of the call keeps the properties, and so the password, out of the plan. */
    private Dataset<Row> read(String from, String[] conditions) {
        Dataset<Row> rows = session.read().jdbc(url, from, conditions, properties);
        String days = Stream.of(rows.schema().fields())
                .filter(column -> column.dataType() instanceof TimestampNTZType)
                .map(column -> Scan.quoted(column.name()) + " DATE")
                .collect(Collectors.joining(", "));
        // Spark knows PostgreSQL's 'infinity' as a date, but fails on it as a time without a zone.
        return days.isEmpty() || !url.startsWith("jdbc:postgresql:")
                ? rows
                : session.read().option("customSchema", days).jdbc(url, from, conditions, properties);
    }

    /** Java's own search for a driver does not see the jars that spark-submit adds. */
    private String driver() throws SQLException {
        for (Driver driver : ServiceLoader.load(Driver.class)) {
            if (driver.acceptsURL(url)) {
                return driver.getClass().getName();
            }
        }
        throw Refusal.usage(spec.key() + " is " + spec.path()
                + ", but no JDBC driver takes that URL. Check the URL, and " + Faults.giveJar("the database's driver"));
    }
}
