// The instance that a side table is added to.
/** @import { Draft } from "../types.js" */
import * as api from "../api.js";
import { NO_JOB } from "../jobs/jobs.js";
import { goesByTags } from "./stated-rules.js";
import { toInstance } from "./to-instance.js";

/**
 * @param {Draft} draft
 * @returns {Draft}
 */
const withoutRulesOnFacts = draft => ({
  ...draft,
  ...{ minSize: undefined, maxSize: undefined, newcomersDone: undefined },
  money: draft.money === "appraisal" ? undefined : draft.money,
  people: draft.people.map(person => ({ ...person, done: undefined })),
  rules: draft.rules.filter(rule => !goesByTags(rule) && !rule.measure),
});

/** @param {Draft} draft */
async function read(draft) {
  // A reading turns the last shifts into limits, which would come back as rules of the table.
  const people = draft.people.map(person => ({ ...person, last: undefined }));
  const instance = toInstance({ ...draft, people, copies: 1, draw: false, job: NO_JOB, minCopies: undefined, keep: undefined });
  return { instance, asRead: await api.read(instance, [["name", "the instance"]]) };
}

/**
 * A rule may wait for the very times, tags or appraisals that the table brings, and must not stand in its way.
 * @param {Draft} draft
 */
export const readBack = draft => read(draft).catch(() => read(withoutRulesOnFacts(draft)));
