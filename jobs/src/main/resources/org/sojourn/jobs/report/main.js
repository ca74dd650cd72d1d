// Lays out the sections that the run has tables for, and draws them again after each choice.
import { contents, withValue } from "./contents.js";
import { element, picker } from "./elements.js";
import { fertilityByAge, netReproduction, totalFertility } from "./fertility.js";
import { Figure } from "./figure.js";
import { lifeExpectancy, stateExpectancies, survivors } from "./life-tables.js";
import { distinct } from "./lists.js";
import { omissionPanels } from "./omissions.js";
import { firstPassages } from "./passages.js";
import { exposurePyramid, stockPyramid } from "./population.js";
import { backTest, modelCheck, projectedPyramid, projectedTotals } from "./projections.js";
import { qualityPanels, warningPanels } from "./quality.js";
import { lexisSurface, ratesByAge } from "./rates.js";
import { totalLinks } from "./totals.js";
import { valueName } from "./wording.js";

const SECTIONS = [
  { title: "Population and rates", charts: [stockPyramid, exposurePyramid, lexisSurface, ratesByAge] },
  { title: "Life tables", charts: [survivors, lifeExpectancy, stateExpectancies] },
  { title: "Fertility", charts: [fertilityByAge, totalFertility, netReproduction] },
  { title: "Durations", charts: [firstPassages] },
  { title: "Projection", charts: [projectedTotals, projectedPyramid, backTest, modelCheck] },
];

const main = document.getElementsByTagName("main")[0];
const strata = Object.values(contents.excerpts).flatMap(({ slices }) => slices.map((slice) => slice.stratum));

/** @type {Map<string, string>} */
const choices = new Map();
/** @type {Figure[]} */
const figures = [];
let stratum = strata[0] ?? [];
let drawn = Promise.resolve();
let waiting = 0;

/** Draws after what is being drawn, so that the last choice wins. */
function redraw() {
  waiting++;
  main.setAttribute("aria-busy", "true");
  drawn = drawn.then(async () => {
    if (waiting === 1) {
      await Promise.all(figures.map((figure) => figure.draw(stratum, choices).catch(reportError)));
    }
    main.setAttribute("aria-busy", String(--waiting > 0));
  });
}

/**
 * @param {string} label
 * @param {string} option
 */
function choose(label, option) {
  choices.set(label, option);
  redraw();
}

/**
 * @param {string} title
 * @param {Node[]} panels
 */
function addSection(title, panels) {
  const section = element("section", "", element("h2", "", title), element("div", "panels", ...panels));
  section.id = title.toLowerCase().replaceAll(" ", "-");
  const link = element("a", "", title);
  link.href = `#${section.id}`;
  main.append(section);
  document.querySelector("nav")?.append(link);
}

/** @param {number} column */
function addStratumPicker(column) {
  const values = distinct(strata.flatMap((own) => own[column] ?? [])).sort(
    new Intl.Collator("en", { numeric: true }).compare,
  );
  if (values.length > 0) {
    const names = values.map((value) => valueName(column, value));
    const list = picker(contents.by[column], names, valueName(column, stratum[column] ?? values[0]), (name) => {
      stratum = withValue(stratum, column, values[names.indexOf(name)]);
      redraw();
    });
    document.getElementById("strata")?.append(list);
  }
}

document.querySelector("header")?.append(...totalLinks());
for (const column of contents.by.keys()) {
  addStratumPicker(column);
}
if (contents.stages.some((stage) => stage.warnings.length > 0)) {
  addSection("Warnings", warningPanels());
}
addSection("Data quality", qualityPanels());
for (const { title, charts } of SECTIONS) {
  const own = charts.filter((chart) => chart.applies).map((chart) => new Figure(chart, choose));
  if (own.length > 0) {
    figures.push(...own);
    addSection(
      title,
      own.map((figure) => figure.element),
    );
  }
}
addSection("Left out", omissionPanels());
document.querySelector("footer")?.append(`Made by Sojourn ${contents.version}. Charts by Apache ECharts.`);
redraw();
