package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Queries an output with DuckDB, as an analyst would: each of its tables is a view of the same name. */
public final class Duck {
    private Duck() {}

    /** Returns the rows of a query, each with commas between its values and nothing for NULL. */
    public static List<String> rows(Path output, String sql) {
        try (Connection db = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = db.createStatement();
                Stream<Path> children = Files.list(output)) {
            for (Path table : children.toList()) {
                String name = table.getFileName().toString();
                if (Files.exists(table.resolve("part-00000.parquet")) && sql.contains(name)) {
                    statement.execute("create view " + name + " as from '" + table + "/*.parquet'");
                }
            }
            List<String> rows = new ArrayList<>();
            if (statement.execute(sql)) {
                ResultSet result = statement.getResultSet();
                while (result.next()) {
                    StringJoiner row = new StringJoiner(",");
                    for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                        row.add(Objects.requireNonNullElse(result.getString(column), ""));
                    }
                    rows.add(row.toString());
                }
            }
            return rows;
        } catch (SQLException | IOException e) {
            throw new AssertionError(sql, e);
        }
    }

    /** Returns the one number that a query gives. */
    public static double number(Path output, String sql) {
        List<String> rows = rows(output, sql);
        assertThat(rows).as(sql).hasSize(1);
        return Double.parseDouble(rows.get(0));
    }
}
