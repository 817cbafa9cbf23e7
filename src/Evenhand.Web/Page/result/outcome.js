// The result that is on show, with any changes by hand.
/** @import { Outcome } from "../types.js" */
import { reporting } from "../dom.js";
import { changeWork, draft, outcome, watch } from "../model/draft.js";

export { outcome };

/** @type {(() => unknown)[]} */
const watchers = [];
let watched = outcome;
let drawing = Promise.resolve();

/** @param {() => unknown} watcher */
export const watchOutcome = watcher => watchers.push(watcher);

/**
 * Resolves once it is on show.
 * @param {Outcome | undefined} next
 */
export function setOutcome(next) {
  changeWork({ draft, outcome: next });
  return drawing;
}

watch(() => {
  if (outcome === watched) return;
  watched = outcome;
  drawing = reporting("solve-error", () => Promise.all(watchers.map(watcher => watcher())));
});

/** @param {Outcome} shown */
export const bundlesOf = shown => (shown.edited ?? shown.result).agents;

/** @param {Outcome} shown */
export const itemNamesOf = shown => shown.instance.items.map(item => (typeof item === "string" ? item : item.name));

/**
 * Who has what, by id, so that it survives renaming.
 * @param {Outcome} shown
 * @returns {[number, number][]}
 */
export function pairsOf(shown) {
  const ids = new Map(itemNamesOf(shown).map((name, index) => [name, shown.items[index]]));
  return bundlesOf(shown).flatMap((bundle, index) =>
    bundle.items.map(name => /** @type {[number, number]} */ ([shown.people[index], ids.get(name)])),
  );
}

/**
 * The body of a request to export it.
 * @param {Outcome} shown
 */
export const reviewOf = ({ instance, result, edited }) => ({
  instance,
  result,
  edited,
  title: draft.title,
  job: draft.job,
  caution: draft.caution,
});
