// The order and the colours of states.
import { contents } from "./contents.js";
import { distinct, groupBy, sum } from "./lists.js";

/** Okabe and Ito's colours for the colour-blind, with a wine red from Paul Tol in the place of black. */
export const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#882255", "#f0e442"];
export const INK = "#1d2733";
export const GREY = "#aab2bb";

export const ALL = "all";

/** Stands for the states that have no colour of their own. No state can have this name. */
export const OTHER = "@other";

/** @param {string} state */
export function stateName(state) {
  const region = state.slice(state.indexOf("@") + 1);
  const isNamed = contents.regionsAreStates && Object.hasOwn(contents.names, region);
  return state === OTHER ? "other states" : isNamed ? `${state} ${contents.names[region]}` : state;
}

/** @param {string} state */
export function isAbsorbing(state) {
  return contents.states.indexOf(state) >= contents.liveStates;
}

/**
 * Returns the total, the states in the order of the configuration, and then any others by name.
 * @param {string[]} states
 */
export function inOrder(states) {
  const order = [ALL, ...contents.states];
  const place = (/** @type {string} */ state) => {
    const at = order.indexOf(state.split("@")[0]);
    return at < 0 ? order.length : at;
  };
  return distinct(states).sort((a, b) => place(a) - place(b) || a.localeCompare(b, "en"));
}

/**
 * Gives colours to the largest states, as far as the colours go. Where it can, a state has the same in every chart.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => string} stateOf
 * @param {(item: T) => number} sizeOf
 * @returns {Map<string, string>}
 */
export function colourStates(items, stateOf, sizeOf) {
  const largest = [...groupBy(items, stateOf)]
    .filter(([state]) => state !== OTHER)
    .map(([state, own]) => ({ state, size: sum(own, sizeOf) }))
    .sort((a, b) => b.size - a.size)
    .slice(0, COLOURS.length);
  const states = inOrder(largest.map(({ state }) => state));
  const fixed = states.every((state) => contents.states.slice(0, COLOURS.length).includes(state));
  return new Map(states.map((state, at) => [state, COLOURS[fixed ? contents.states.indexOf(state) : at]]));
}
