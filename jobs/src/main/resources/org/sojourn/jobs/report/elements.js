// Elements of the page. Text only ever enters it through here, as text nodes, and so is never read as markup.

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  made.append(...children);
  return made;
}

/**
 * @param {string[]} headings
 * @param {{cells: string[], alert?: boolean}[]} rows
 * @param {number[]} numeric the columns that hold numbers
 */
export function table(headings, rows, numeric = []) {
  const line = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ cells, alert = false) =>
    element(
      "tr",
      alert ? "alert" : "",
      ...cells.map((cell, at) => element(tag, numeric.includes(at) ? "number" : "", cell)),
    );
  return element(
    "table",
    "",
    element("thead", "", line("th", headings)),
    element("tbody", "", ...rows.map((row) => line("td", row.cells, row.alert))),
  );
}

/**
 * Returns a labelled list to choose from.
 * @param {string} label
 * @param {string[]} options
 * @param {string} chosen
 * @param {(option: string) => void} choose
 */
export function picker(label, options, chosen, choose) {
  const select = element("select", "");
  select.name = label;
  for (const option of options) {
    select.add(new Option(option, option, false, option === chosen));
  }
  select.addEventListener("change", () => choose(select.value));
  return element("label", "", label, select);
}
