package org.sojourn.jobs.stage.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.files.Storage;

class SimulationTest {
    private static final Path SAMPLE = Sojourn.ROOT.resolve("conf/simulate.yaml");
    private static final String PLAIN = """
            states: [well, "ill, badly", dead]
            absorbing: [dead]
            window: {from: 2000, to: 2005}
            input: {rates: rates.csv}
            """;
    private static final String RATES = """
            age,from_state,to_state,rate
            20,well,"ill, badly",0.2
            20,well,move,0.2
            20,"ill, badly",dead,0.3
            """;

    @TempDir
    Path folder;

    @Test
    void theSampleRegisterIsWhatItsCommandDraws() {
        simulate(SAMPLE, 2000, "register").succeeded();
        Path sample = Sojourn.ROOT.resolve("data-samples/register");

        for (String table : List.of("persons", "events")) {
            String query = "from '%s/" + table + ".parquet' where person_id <= 2000 order by all";
            assertThat(Duck.rows(folder, query.formatted(folder.resolve("register"))))
                    .hasSizeGreaterThanOrEqualTo(2000)
                    .isEqualTo(Duck.rows(folder, query.formatted(sample)));
        }
    }

    @Test
    void manyRegionsNeedNoRatesOfTheirOwn() {
        simulate(
                        SAMPLE.resolveSibling("simulate-large.yaml"),
                        5000,
                        "register",
                        "simulation.regions=356",
                        "simulation.ids=text")
                .succeeded();

        assertThat(Duck.rows(
                        folder,
                        "select count(distinct person_id), count(distinct region) > 340, mode(region), min(person_id)"
                                + " from '" + folder + "/register/persons.parquet'"))
                .containsExactly("5000,true,0001,P0000000000");
    }

    @Test
    void runTakesARegisterWithoutARejectInEitherFormat() {
        Path config = plain(RATES);
        assertThat(simulate(config, 500, "csv", "simulation.format=csv")
                        .succeeded()
                        .out())
                .contains("500 synthetic persons", "to-dead", "Nobody moves", "Persons enter at age 20");
        simulate(config, 500, "parquet").succeeded();

        List<List<String>> flows = Stream.of("csv", "parquet")
                .map(format -> {
                    Path out = folder.resolve(format + "-out");
                    Sojourn.command("aggregate", folder.resolve(format + "/run.yaml"), "--out", out)
                            .succeeded();
                    assertThat(Duck.number(out, "select count(*) from rejects")).isZero();
                    return Duck.rows(out, "from flows order by all");
                })
                .toList();
        assertThat(flows.get(0)).isNotEmpty().isEqualTo(flows.get(1));
    }

    @Test
    void onlyAnUntouchedRegisterIsReplaced() throws IOException {
        Path config = plain(RATES);
        Path register = folder.resolve("register");
        simulate(config, 10, "register").succeeded();
        Sojourn.write(register, "notes.txt", "mine");
        simulate(config, 20, "register", "simulation.format=csv").succeeded();

        assertThat(register.toFile().list())
                .containsExactlyInAnyOrder("_synthetic.json", "run.yaml", "persons.csv", "events.csv", "notes.txt");
        assertThat(Files.readAllLines(register.resolve("persons.csv"))).hasSize(21);

        Sojourn.write(register, "persons.csv", "real people");
        simulate(config, 10, "register").refused(2, "persons.csv is not as simulate wrote it");
        assertThat(register.resolve("persons.csv")).hasContent("real people");
        simulate(config, 10, ".").refused(2, "is not empty", "Nothing was changed");
        simulate(config, 10, "rates.csv").refused(2, "is a file");
    }

    @Test
    void aDraftThatIsNotPublishedLeavesNothing() throws IOException {
        Path register = folder.resolve("register");
        try (RegisterFolder unfinished = new RegisterFolder(new Storage(), register.toString())) {
            unfinished.writeText("persons.csv", "half");
        }
        assertThat(register).doesNotExist();
    }

    @Test
    void theDraftOfAKilledRunGoesWithTheNextRegister() {
        Path register = folder.resolve("register");
        Path draft = register.resolve("_simulating-" + UUID.randomUUID());
        assertThat(draft.resolve("work").toFile().mkdirs()).isTrue();

        simulate(plain(RATES), 10, "register").succeeded();
        assertThat(register.toFile().list())
                .containsExactlyInAnyOrder("_synthetic.json", "run.yaml", "persons.parquet", "events.parquet");
    }

    @Test
    void whatCannotBeDrawnIsRefused() {
        Path config = plain(RATES);
        simulate(Sojourn.ROOT.resolve("data-samples/register/run.yaml"), 10, "register")
                .refused(2, "input.rates is missing", "conf/simulate.yaml");
        simulate(config, 0, "register").refused(2, "--persons is 0");
        simulate(config, 10, "register", "window=").refused(2, "window is missing");
        simulate(config, 10, "register", "by=[region]").refused(2, "simulation.shares.region", "simulation.regions");
        simulate(SAMPLE, 10, "register", "simulation.shares.sex={f: 1}").refused(2, "'f'", "Did you mean 'F'");
        simulate(SAMPLE, 10, "register", "simulation.born=0.95").refused(2, "add up to more than 1");
        simulate(config, 10, "register", "simulation.duration_factors={from: well, to: dead, factors: {0: 2}}")
                .refused(2, "from 'well' to 'dead'", "0 at every age");
        simulate(plain(RATES + "20,well,dead,500\n"), 10, "register").refused(3, "rates.csv", "one event a day");
        assertThat(folder.resolve("register")).doesNotExist();
    }

    private Path plain(String rates) {
        Sojourn.write(folder, "rates.csv", rates);
        return Sojourn.write(folder, "simulate.yaml", PLAIN);
    }

    private Sojourn.Result simulate(Path config, int persons, String out, String... overrides) {
        Stream<Object> args = Stream.of("simulate", config, "--persons", persons, "--out", folder.resolve(out));
        return Sojourn.command(Stream.concat(args, Arrays.stream(overrides).map("--set="::concat))
                .toArray());
    }
}
