package org.sojourn.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Runs the SQL on standard input in DuckDB, and prints the first column of the last result. */
public final class DuckScript {
    private DuckScript() {}

    public static void main(String[] args) throws IOException, SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement script = database.createStatement()) {
            if (script.execute(new String(System.in.readAllBytes(), StandardCharsets.UTF_8))) {
                for (ResultSet rows = script.getResultSet(); rows.next(); ) {
                    System.out.println(rows.getString(1));
                }
            }
        }
    }
}
