package org.sojourn.jobs.sql;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCOptions;
import org.apache.spark.sql.jdbc.JdbcConnectionProvider;
import scala.collection.immutable.Map;

/** Connects as Spark's basic provider does, but for that one's logging of the password at the level DEBUG. */
public final class QuietConnections extends JdbcConnectionProvider {
    static final String NAME = "sojourn";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean canHandle(Driver driver, Map<String, String> options) {
        return new JDBCOptions(options).connectionProviderName().contains(NAME);
    }

    @Override
    public Connection getConnection(Driver driver, Map<String, String> options) {
        JDBCOptions parsed = new JDBCOptions(options);
        try {
            return driver.connect(parsed.url(), parsed.asConnectionProperties());
        } catch (SQLException e) {
            return ExceptionUtils.rethrow(e);
        }
    }

    @Override
    public boolean modifiesSecurityContext(Driver driver, Map<String, String> options) {
        return false;
    }
}
