package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the SQL of the page of recipes on the sample's output, and holds each answer against other tables. */
class RecipesTest {
    @TempDir
    static Path out;

    private static Map<String, String> recipes = Map.of();

    @BeforeAll
    static void runTheSample() throws IOException {
        Sojourn.command("run", Sojourn.ROOT.resolve("conf/sample.yaml"), "--out", out)
                .succeeded();
        recipes = Page.read("docs/recipes.md").blocks().stream()
                .filter(block -> block.language().equals("sql"))
                .collect(Collectors.toMap(
                        Page.Block::name,
                        block -> block.text().replace("'out/", "'" + out + "/").replace(";", "")));
    }

    @Test
    void everyRecipeGivesRows() {
        assertThat(recipes).isNotEmpty();
        recipes.forEach((name, sql) -> assertThat(Duck.rows(out, sql)).as(name).isNotEmpty());
    }

    @Test
    void theDivorceRateIsFlowsOverExposure() {
        String where = " where sex = 'F' and region = 'coast' and year >= 2020 and ";
        double divorces = Duck.number(
                out, "select sum(count) from flows" + where + "to_state = 'divorced' and kind = 'transition'");
        double years = Duck.number(out, "select sum(person_years) from exposures" + where + "state = 'married'");
        assertThat(answer("divorce", "per_1000", "region = 'coast'")).isCloseTo(1000 * divorces / years, within(0.005));
    }

    @Test
    void theYearsMarriedAreThoseOfTheLifeTable() {
        double years = Duck.number(out, """
                select sum(person_years) from life_table
                where sex = 'M' and region = 'inland' and start_age = 0 and start_state = 'all' and state = 'married'
                group by year order by year desc limit 1""");
        assertThat(answer("married", "years", "sex = 'M' and region = 'inland'"))
                .isCloseTo(years, within(0.05));
    }

    @Test
    void theShareOver80IsOfTheProjectedTotal() {
        String last = "scenario = 'base' order by year desc limit 1";
        double total = Duck.number(
                out, "select mean from projection_overall where sex is null and region is null and " + last);
        assertThat(answer("over-80", "per_cent", last))
                .isPositive()
                .isCloseTo(100 * answer("over-80", "over_80", last) / total, within(0.051));
    }

    @Test
    void movesCancel() {
        assertThat(answer("moves", "sum(net_moves)", "true")).isZero();
        assertThat(answer("moves", "max(net_moves)", "true")).isPositive();
    }

    @Test
    void aRateIsPerYear() {
        assertThat(answer("meanings", "count(*)", "name = 'rate' and unit = 'per year'"))
                .isOne();
    }

    private static double answer(String recipe, String value, String condition) {
        return Duck.number(
                out,
                "select " + value + " from (" + Objects.requireNonNull(recipes.get(recipe)) + ") where " + condition);
    }
}
