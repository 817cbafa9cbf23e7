// The result that is on show, with any changes by hand. It outlives a reload.
/** @import { Outcome } from "../types.js" */
import { draft } from "../model/draft.js";
import { loadOutcome, OUTCOME_KEY, store } from "../model/storage.js";

export let outcome = loadOutcome();

/** @type {(() => Promise<void>)[]} */
const watchers = [];

/** @param {() => Promise<void>} watcher */
export const watchOutcome = watcher => watchers.push(watcher);

/** @param {Outcome | undefined} next */
export async function setOutcome(next) {
  outcome = next;
  store(OUTCOME_KEY, next);
  await Promise.all(watchers.map(watcher => watcher()));
}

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
