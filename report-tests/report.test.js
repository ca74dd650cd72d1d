import assert from "node:assert/strict";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch, Report, ROOT, sojourn } from "./browser.js";

const browser = await launch();
const scratch = await mkdtemp(join(tmpdir(), "sojourn-report-"));

after(async () => {
  await browser.close();
  await rm(scratch, { recursive: true });
});

/**
 * Saves a configuration with its input tables, runs it, and opens its report.
 * @param {string} name
 * @param {object} config
 * @param {Record<string, (string | number)[][]>} tables by the key under `input`
 */
async function reportOf(name, config, tables) {
  const folder = join(scratch, name);
  await mkdir(folder);
  for (const [table, rows] of Object.entries(tables)) {
    const lines = rows.map((row) => row.map((value) => `"${String(value).replaceAll('"', '""')}"`).join(","));
    await writeFile(join(folder, `${table}.csv`), `${lines.join("\n")}\n`);
  }
  const input = Object.fromEntries(Object.keys(tables).map((table) => [table, `${table}.csv`]));
  await writeFile(join(folder, "run.yaml"), JSON.stringify({ input, report: {}, ...config }));
  await sojourn("run", join(folder, "run.yaml"), "--out", join(folder, "out"));
  return Report.open(browser, join(folder, "out"));
}

test("the sample has every chart, and each follows the stratum", async () => {
  const out = join(scratch, "sample");
  await sojourn("run", join(ROOT, "conf/sample.yaml"), "--out", out);
  const report = await Report.open(browser, out);
  const charts = [
    ...["pyramid", "lexis", "rates", "survivors", "life-expectancy", "expectancies", "fertility-rates", "tfr", "nrr"],
    ...["first-passages", "projected-totals", "projected-pyramid", "back-test", "model-check"],
  ];
  assert.deepEqual(await report.filled(), charts);
  assert.match(await report.text("section:first-child"), /^Data quality.*Rejected\s+0\s.*Balance check/s);
  assert.match(await report.text("#left-out"), /No stratum, period or state is left out/);

  const before = await report.charts();
  await report.choose("#strata", "region", "coast");
  assert.deepEqual(await report.filled(), charts);
  for (const [id, { checksum }] of await report.charts()) {
    assert.notEqual(checksum, before.get(id)?.checksum, id);
    assert.match(await report.text(`#${id} .subject`), /region coast/);
  }

  await report.choose("#strata", "sex", "M");
  await report.choose("#lexis", "Transition", "married → dead");
  await report.choose("#rates", "Year", "2000–2004");
  await report.choose("#pyramid", "Population", "all strata");
  assert.deepEqual(await report.filled(), charts);
  assert.match(await report.text("#rates .legend"), /married → dead/);
  assert.match(await report.pointAt("lexis", 0.4, 0.2), /^2000–2004, age /);
  assert.match(await report.text("#tfr .subject"), /sex F, region coast/);
  assert.match(await report.text("#projected-totals .subject"), /the whole population/);
});

test("the reports of the whole and of a total link to each other, and the level has its name", async () => {
  const levels = join(scratch, "levels.csv");
  await writeFile(levels, "region,county\na,north\nb,north\nc,south\n");
  const cells = ["a", "b", "c"].flatMap((region) => [0, 1].map((age) => [region, 2020, age, "alive"]));
  const whole = await reportOf(
    "totals",
    {
      states: ["alive", "dead"],
      absorbing: ["dead"],
      by: ["region"],
      regions: { levels },
      totals: { counties: ["county"] },
    },
    {
      flows: [["region", "year", "age", "from_state", "to_state", "count"], ...cells.map((at) => [...at, "dead", 5])],
      exposures: [["region", "year", "age", "state", "person_years"], ...cells.map((at) => [...at, 1000])],
    },
  );
  const out = join(scratch, "totals", "out");
  const total = await Report.open(browser, join(out, "totals", "counties"));
  const target = (/** @type {Report} */ report) =>
    report.page.locator("header a").evaluate((link) => /** @type {HTMLAnchorElement} */ (link).href);
  assert.equal(await target(whole), total.page.url());
  assert.equal(await target(total), whole.page.url());

  await total.choose("#strata", "county", "south");
  assert.match(await total.text("#rates .subject"), /county south/);
  assert.match(await total.text("#data-quality"), /summed from those of the whole/);
});

test("markup in the data stays text, and improper values are marked", async () => {
  const regions = ["</script><script>alert(1)</script>", "<!--<script>$1 /*script*/"];
  const state = "<img src=x onerror=alert(2)>";
  const rates = regions.flatMap((region) => [
    [region, 0, state, "__proto__", 3],
    [region, 0, state, "dead", 0.02],
    [region, 0, "__proto__", "dead", 0.02],
    [region, 5, state, "dead", 0.02],
    [region, 5, "__proto__", "dead", 0.02],
  ]);
  // Over five years at a rate of 3, the linear formula gives a chance of staying of about (1 − 7.5) / (1 + 7.5).
  const config = { states: [state, "__proto__", "dead"], absorbing: ["dead"], by: ["region"] };
  const report = await reportOf(
    "markup",
    { ...config, estimate: { matrix: "linear" }, life_table: {} },
    { rates: [["region", "age", "from_state", "to_state", "rate"], ...rates] },
  );
  for (const region of regions) {
    await report.choose("#strata", "region", region);
    assert.ok((await report.text("#rates .subject")).includes(region));
  }
  assert.deepEqual(await report.filled(), ["rates", "survivors", "life-expectancy", "expectancies"]);
  assert.match(await report.text("#lexis .absent"), /no year/);
  assert.ok((await report.text("#survivors .legend")).includes(state));
  assert.ok((await report.pointAt("survivors", 0.5, 0.5)).includes(state));
  assert.match(await report.text("#survivors .legend"), /status improper/);
  assert.equal(await report.page.locator("img").count(), 0);
});

test("published tables give a pyramid of the exposure, and the rates that they hold", async () => {
  const cells = [2000, 2001].flatMap((year) => [0, 1, 2].map((age) => [year, age]));
  const report = await reportOf(
    "published",
    { states: ["alive", "dead"], absorbing: ["dead"] },
    {
      flows: [
        ["year", "age", "from_state", "to_state", "count"],
        ...cells.map((cell) => [...cell, "alive", "dead", 10]),
      ],
      exposures: [["year", "age", "state", "person_years"], ...cells.map((cell) => [...cell, "alive", 800])],
    },
  );
  assert.deepEqual(await report.filled(), ["exposure", "lexis", "rates"]);
  // 10 / 800 = 0.0125
  assert.equal(await report.pointAt("lexis", 0.8, 0.45), "2001, age 1: 0.0125; 10 events in 800 person-years; ok");
  assert.equal(await report.pointAt("exposure", 0.5, 0.45), "alive, age 1: 800");
});

test("warnings come first, as text", async () => {
  const regions = ["<b>North</b>", "<b>north</b>"];
  const report = await reportOf(
    "warned",
    { states: ["alive", "dead"], absorbing: ["dead"], by: ["region"], accept: ["similar-codes"] },
    {
      rates: [
        ["region", "age", "from_state", "to_state", "rate"],
        ...regions.map((region) => [region, 0, "alive", "dead", 0.02]),
      ],
    },
  );
  const first = await report.text("section:first-child");
  assert.match(first, /^Warnings\s*similar-codes, from estimate \(accepted\)/);
  assert.ok(first.includes(regions[0]));
});

test("with regions as states, the largest are shown and the rest is owned up to", async () => {
  // Region 10 has one person, region 11 two, and so on. The first of each moves to region 29, and dies there.
  const persons = Array.from({ length: 20 }, (_, at) => 10 + at).flatMap((region) =>
    Array.from({ length: region - 9 }, (_, at) => [`${region}-${at}`, `${1950 + at}-03-01`, region]),
  );
  const movers = persons.filter(([id, , region]) => String(id).endsWith("-0") && region !== 29);
  const events = movers.flatMap(([id]) => [
    [id, "2001-06-01", "move", 29],
    [id, "2003-06-01", "death", ""],
  ]);
  const report = await reportOf(
    "regional",
    {
      states: ["alive", "dead"],
      absorbing: ["dead"],
      window: { from: 2000, to: 2005 },
      by: ["region"],
      events: { death: { to: "dead" } },
      estimate: { cell: "period-cohort", space: "region" },
    },
    {
      persons: [["person_id", "birth_date", "region"], ...persons],
      events: [["person_id", "date", "event", "region"], ...events, ["nobody", "2001-01-01", "death", ""]],
    },
  );
  await report.choose("#strata", "region", "12");
  assert.deepEqual(await report.filled(), ["pyramid", "lexis", "rates"]);
  assert.match(await report.text("#data-quality"), /unknown-person\s+1\s/);
  assert.match(await report.text("#left-out"), /the largest 16 live states, and leave out 4/);
  const transitions = await report.page.locator('#rates select[name="Transition"] option').allInnerTexts();
  assert.ok(transitions.includes("14 → 29") && !transitions.includes("13 → 29"));
});
