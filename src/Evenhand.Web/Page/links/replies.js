// What a reply does to a draft, and the draft that a list's own link restores.
/** @import { Draft, List, Reply } from "../types.js" */
import { JOBS, jobNamed, NO_JOB } from "../jobs/jobs.js";
import { conflictsOf, hasAnswers, named, newPerson } from "../model/people.js";
import { spreadOverRuns } from "../model/runs.js";
import { isValid, withAnswers } from "../wishes/answers.js";

/** @typedef {"added" | "replaced" | "emptied" | "older" | "repeated"} Effect */

/**
 * Of two replies from one person the later counts, in whichever order they are opened. One without a time is earlier than any with.
 * @param {Draft} before
 * @param {Reply} reply
 * @returns {{ after: Draft, name: string, effect: Effect }}
 */
export function withReply(before, { list, name, answers, at }) {
  const sent = before.lists[list];
  if (sent.mode !== before.mode)
    throw new Error(
      `The reply from ${name} gives ${sent.mode}, and this list now takes ${before.mode}. Switch back to ${sent.mode}, or send a new link.`,
    );
  if (answers.length !== sent.items.length || !answers.every(answer => isValid(sent.mode, answer)))
    throw new Error(`The reply from ${name} is damaged. Ask for it again.`);

  const known = named(before.people, name);
  if (known?.repliedAt !== undefined && (at ?? 0) <= known.repliedAt)
    return { after: before, name: known.name, effect: at === known.repliedAt ? "repeated" : "older" };
  const hasOwnList = before.people.some(person => !person.joined);
  const own = known ?? { ...newPerson(before.nextId, name), joined: hasOwnList ? "unconfirmed" : "confirmed" };
  const { marks, points, ranks } = spreadOverRuns(withAnswers(own, sent.mode, sent.items, answers), before.items);
  const person = {
    ...own,
    points,
    ranks,
    marks: own.hasReplied ? marks : { ...marks, ...conflictsOf(own) },
    hasReplied: true,
    repliedAt: at,
  };
  const people = known ? before.people.map(other => (other === known ? person : other)) : [...before.people, person];
  return {
    after: { ...before, people, nextId: before.nextId + 1 },
    name: person.name,
    effect: hasAnswers(own) && answers.every(answer => !answer) ? "emptied" : own.hasReplied || hasAnswers(own) ? "replaced" : "added",
  };
}

/**
 * @param {List} list
 * @returns {Partial<Draft>}
 */
export function draftOf({ id, title, job = NO_JOB, mode, items, people, times = [], budget, amounts }) {
  return {
    ...jobNamed(job).settings,
    ...{ title, mode },
    ...(amounts === "money" ? { money: "values", total: budget } : { money: undefined, budget }),
    costs: amounts === "costs" || undefined,
    job: Object.hasOwn(JOBS, job) ? job : NO_JOB,
    items: items.map((name, place) => ({ id: place, name, times: times[place] || undefined, tags: {} })),
    people: people.map((name, place) => newPerson(items.length + place, name)),
    sendsNames: people.length > 0,
    nextId: items.length + people.length,
    lists: { [id]: { mode, items: [...items.keys()] } },
  };
}
