// An activity that a table has split into several runs. Answers that still name the activity count for each of its runs.
/** @import { Answers, Item } from "../types.js" */
import { folded } from "../words.js";
import { parts } from "./tags.js";

/**
 * Marks each new item as a run of the item that has gone, and that one of its tags names.
 * @param {Item[]} before
 * @param {Item[]} after
 */
export function withRunsMarked(before, after) {
  const [old, now] = [before, after].map(items => new Set(items.map(item => item.id)));
  const gone = new Map(before.filter(item => !now.has(item.id)).map(item => [folded(item.name), item.id]));
  return after.map(item => {
    const values = Object.values(item.tags).flatMap(cell => parts(cell));
    const runOf = values.map(value => gone.get(folded(value))).find(id => id !== undefined);
    return old.has(item.id) || runOf === undefined ? item : { ...item, runOf };
  });
}

/**
 * @template {Answers} T
 * @param {T} answers
 * @param {Item[]} items
 * @returns {T}
 */
export function spreadOverRuns(answers, items) {
  const runs = items.flatMap(({ id, runOf }) => (runOf === undefined ? [] : [{ id, runOf }]));
  if (runs.length === 0) return answers;

  /** @type {<V>(given: Record<number, V>) => Record<number, V>} */
  const spread = given =>
    Object.fromEntries([
      ...Object.entries(given).filter(([id]) => !runs.some(run => `${run.runOf}` === id)),
      ...runs.filter(run => run.runOf in given).map(run => [run.id, given[run.runOf]]),
    ]);
  return { ...answers, marks: spread(answers.marks), points: spread(answers.points), ranks: spread(answers.ranks) };
}
