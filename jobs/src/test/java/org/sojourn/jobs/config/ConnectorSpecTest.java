package org.sojourn.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.ConnectorSpec.NamePart;

class ConnectorSpecTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{jdbc: 'jdbc:postgresql://db/register?user=a&password=hunter2', table: t}",
                "{jdbc: 'jdbc:sqlserver://db;databaseName=register;Password = hunter2', table: t}",
                "{jdbc: 'jdbc:mysql://a:hunter2@db/register', table: t}",
                "{jdbc: 'jdbc:oracle:thin:a/hunter2@db:1521/register', table: t}",
                "{jdbc: 'jdbc:databricks://db;PWD=hunter2', table: t}",
                "{jdbc: ['jdbc:postgresql://db/register?password=hunter2'], table: t}",
                "{jdbc: 'jdbc:postgresql://db/register', table: t, password: hunter2}",
                "{jdbc: 'jdbc:postgresql://db/register', table: t, password_env: 'hunter2!'}",
                "{jdbc: 'jdbc:postgresql://db/register', table: t, options: {sslpassword: hunter2}}",
                "{jdbc: 'jdbc:postgresql://db/register', table: t, options: password=hunter2}",
                "{jdbc: 'jdbc:postgresql://db/register', query: 'SELECT * FROM dblink(''password=hunter2'', ''t'')'}",
                "{format: mongodb, options: {connection.uri: 'mongodb://a:hunter2@db/register'}}",
                "{format: orc, path: s3a://lake/t, options: {fs.s3a.secret.key: hunter2}}",
                "'jdbc:postgresql://db/register?password=hunter2'",
                "{path: 'jdbc:postgresql://db/register?password=hunter2'}"
            })
    void aWrittenSecretIsRefusedAndNotRepeated(String yaml) {
        assertThatThrownBy(() -> Specs.of("persons", yaml))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("input.persons")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void secretsAreKnownByTheirVariables() {
        InputSpec spec = Specs.of("persons", """
                        {jdbc: 'jdbc:postgresql://db:5432/register?ssl=true', table: 'Register."a.""b"', user: a@b,
                         password_env: PASSWORD, options: {sslpassword_env: KEY, fetchsize: 5}}""").entries().get(0);

        assertThat(spec.connector().secrets()).containsOnly(entry("password", "PASSWORD"), entry("sslpassword", "KEY"));
        assertThat(spec.connector().options()).containsOnly(entry("user", "a@b"), entry("fetchsize", "5"));
        assertThat(spec.connector().table())
                .containsExactly(new NamePart("Register", false), new NamePart("a.\"b", true));
        assertThat(spec.path()).isEqualTo("jdbc:postgresql://db:5432/register table Register.a.\"b");
    }

    @Test
    void whatOnlyResemblesASecretPasses() {
        for (String yaml : List.of(
                "{jdbc: 'jdbc:oracle:thin:@//db:1521/register', query: SELECT * FROM t WHERE secret = 0}",
                "{jdbc: 'jdbc:sqlserver://db:1433;user=a@b;authentication=ActiveDirectoryPassword;', table: token}",
                "{format: mongodb, options: {uri: 'mongodb://db:27017/register', mail: a@b}}")) {
            assertThat(Specs.of("persons", yaml).entries().get(0).connector()).isNotNull();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {jdbc: 'jdbc:a:b'}                                | table is missing
            {jdbc: 'postgresql://db/a', table: t}             | jdbc is no JDBC URL
            {jdbc: 'jdbc:a:b', table: t, query: SELECT 1}     | query cannot stand beside table
            {jdbc: 'jdbc:a:b', table: t, path: t.csv}         | path cannot stand beside jdbc
            {jdbc: 'jdbc:a:b', table: t, options: {dbTable: u}} | options.dbTable is set by the keys
            {table: t, format: orc}                           | format cannot stand beside table
            {table: t, split_by: id}                          | split_by needs jdbc beside it
            {path: t.csv, options: {sep: x}}                  | options needs jdbc, table or format
            {format: jdbc}                                    | format is jdbc
            {table: a..b}                                     | table is 'a..b', which is no name
            {table: a.}                                       | table is 'a.', which is no name
            """)
    void keysThatDoNotGoTogetherAreRefused(String yaml, String words) {
        assertThatThrownBy(() -> Specs.of("persons", yaml)).hasMessageContaining("input.persons." + words);
    }
}
