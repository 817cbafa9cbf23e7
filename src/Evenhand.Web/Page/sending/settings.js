// The choices of this step, and the record of who has been told what. Neither makes the result out of date.
/** @import { Outcome } from "../types.js" */
/** @import { Holdings, Sending } from "./types.js" */
import { change, draft } from "../model/draft.js";
import { bundlesOf } from "../result/outcome.js";

/** @returns {Sending} */
export const settings = () => draft.sending ?? {};

/** @param {Sending} changed */
export const changeSettings = changed => change({ sending: { ...settings(), ...changed }, revision: draft.revision }, "sending");

/**
 * @param {Outcome} shown
 * @returns {Holdings}
 */
const holdingsOf = shown => Object.fromEntries(bundlesOf(shown).map((bundle, index) => [shown.people[index], bundle.items]));

/**
 * It stays the same while one allocation is being sent, so that nobody leaves the list halfway.
 * @param {Outcome} shown
 */
function toldEarlier(shown) {
  const { told, before } = settings();
  return before?.allocation === JSON.stringify(holdingsOf(shown)) ? before.told : told;
}

/** @param {Outcome} shown */
export const wasSentEarlier = shown => toldEarlier(shown) !== undefined;

/**
 * Each person's earlier items, by name: those that were sent from here, or else those that the result was to keep.
 * @param {Outcome} shown
 * @returns {Record<string, string[]> | undefined}
 */
export function earlierOf(shown) {
  const told = toldEarlier(shown);
  if (!told) return shown.instance.keep;
  return Object.fromEntries(bundlesOf(shown).map((bundle, index) => [bundle.name, told[shown.people[index]] ?? []]));
}

/**
 * With money, nobody may be left out of the news: one person's change moves the payments of all.
 * @param {Outcome} shown
 */
export function countChanged(shown) {
  const earlier = earlierOf(shown);
  if (!earlier || shown.instance.money) return 0;
  return bundlesOf(shown).filter(({ name, items }) => {
    const before = Object.hasOwn(earlier, name) ? earlier[name] : [];
    return before.length !== items.length || items.some(item => !before.includes(item));
  }).length;
}

/**
 * Notes that one person has been told, or everyone. The first time counts for everyone, since the rest may hear in other ways.
 * @param {Outcome} shown
 * @param {string} [name]
 */
export function recordTold(shown, name) {
  const now = holdingsOf(shown);
  const { told = now } = settings();
  const id = shown.people[bundlesOf(shown).findIndex(bundle => bundle.name === name)];
  changeSettings({
    told: name === undefined ? now : { ...told, [id]: now[id] },
    before: { allocation: JSON.stringify(now), told: toldEarlier(shown) },
  });
}
