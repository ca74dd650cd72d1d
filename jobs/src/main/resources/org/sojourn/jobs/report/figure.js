// One chart on the page, with its controls, legend and notes.
import { element, picker } from "./elements.js";
import { distinct } from "./lists.js";
import { View } from "./view.js";

/** @import { ECharts } from "echarts" */
/** @import { Stratum } from "./contents.js" */
/** @import { Key } from "./plot.js" */
/** @import { Chart } from "./view.js" */

export class Figure {
  #subject = element("p", "subject");
  #controls = element("div", "controls");
  #plot = element("div", "plot");
  #absent = element("p", "absent");
  #legend = element("div", "legend");
  #notes = element("p", "notes");
  /** @type {ECharts | undefined} */
  #canvas;

  /**
   * @param {Chart} chart
   * @param {(label: string, option: string) => void} choose
   */
  constructor(chart, choose) {
    this.chart = chart;
    this.choose = choose;
    const caption = element("figcaption", "", element("h3", "", chart.title), element("p", "reading", chart.reading));
    const parts = [
      this.#subject,
      this.#controls,
      element("div", "", this.#plot, this.#absent),
      element("div", "", this.#legend, this.#notes),
    ];
    this.element = element("figure", "", caption, ...parts);
    this.element.id = chart.id;
    this.#plot.setAttribute("role", "img");
    this.#plot.setAttribute("aria-label", chart.title);
    new ResizeObserver(() => this.#plot.hidden || this.#canvas?.resize()).observe(this.#plot);
  }

  /**
   * @param {Stratum} stratum
   * @param {Map<string, string>} choices
   */
  async draw(stratum, choices) {
    const view = new View(stratum, choices);
    const drawing = await this.chart.draw(view);
    const fixed = view.controls.filter(({ options }) => options.length === 1);
    const facts = [
      view.subject,
      ...fixed.map(({ label, chosen }) => `${label[0].toLowerCase()}${label.slice(1)}: ${chosen}`),
    ];
    this.#subject.textContent = facts.filter(Boolean).join(" · ");
    this.#showControls(view.controls.filter(({ options }) => options.length > 1));
    this.#plot.hidden = drawing === null;
    this.#absent.hidden = drawing !== null;
    this.#absent.textContent = view.absence;
    this.#legend.replaceChildren(...(drawing?.legend ?? []).map(legendEntry));
    this.#notes.textContent = drawing ? distinct([...drawing.notes, ...view.notes]).join(" ") : "";
    if (drawing) {
      this.#canvas ??= echarts.init(this.#plot);
      this.#canvas.setOption({ animation: false, ...drawing.option }, true);
    }
  }

  /** @param {View["controls"]} controls */
  #showControls(controls) {
    const focused = this.#controls.querySelector(":focus")?.getAttribute("name");
    this.#controls.replaceChildren(
      ...controls.map(({ label, options, chosen }) =>
        picker(label, options, chosen, (option) => this.choose(label, option)),
      ),
    );
    [...this.#controls.querySelectorAll("select")].find((select) => select.name === focused)?.focus();
  }
}

/** @param {Key} key */
function legendEntry({ name, colour, style }) {
  const swatch = element("span", `swatch ${style}`);
  swatch.style.color = colour;
  return element("span", "", swatch, name);
}
