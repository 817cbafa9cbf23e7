// Asks the handlers for what participants get.
/** @import { Item, Outcome, Person, Tags } from "../types.js" */
import { exportAs } from "../api.js";
import { draft } from "../model/draft.js";
import { bundlesOf, reviewOf } from "../result/outcome.js";
import { earlierOf, settings, wasSentEarlier } from "./settings.js";

/**
 * The draft's entries for a result's people or items, in its order.
 * @template {Person | Item} T
 * @param {T[]} members
 * @param {number[]} ids
 */
function inOrder(members, ids) {
  const byId = new Map(members.map(member => [member.id, member]));
  return ids.map(id => byId.get(id));
}

/**
 * The names of the tags that could be shown.
 * @param {Outcome} shown
 */
export function tagNames(shown) {
  const members = [...inOrder(draft.people, shown.people), ...inOrder(draft.items, shown.items)];
  return [...new Set(members.flatMap(member => Object.keys(member?.tags ?? {}).filter(tag => tag.trim() && member?.tags[tag].trim())))];
}

/**
 * Tags and addresses come from the draft as it is now, since adding one needs no new division. Where rules go by tags, those that
 * the result was found with stay as they were.
 * @param {Outcome} shown
 * @param {string[]} tags
 */
function instanceWith({ instance, people, items }, tags) {
  const solved = [...instance.agents, ...instance.items].flatMap(each => (typeof each === "string" ? [] : Object.keys(each.tags ?? {})));
  const settled = new Set(instance.rules ? solved : []);
  const picked = (/** @type {Person | Item | undefined} */ member, /** @type {Tags} */ own = {}) =>
    Object.fromEntries([
      ...Object.entries(own).filter(([tag]) => settled.has(tag)),
      ...Object.entries(member?.tags ?? {}).filter(([tag]) => tags.includes(tag) && !settled.has(tag)),
    ]);
  const currentPeople = inOrder(draft.people, people);
  const currentItems = inOrder(draft.items, items);
  return {
    ...instance,
    agents: instance.agents.map((agent, index) => ({
      ...agent,
      email: currentPeople[index]?.email || agent.email,
      tags: picked(currentPeople[index], agent.tags),
    })),
    items: instance.items.map((item, index) => ({
      ...(typeof item === "string" ? { name: item } : item),
      tags: picked(currentItems[index], typeof item === "string" ? {} : item.tags),
    })),
  };
}

/**
 * The body of a request to export a result, with the tags that the organiser picked.
 * @param {Outcome} shown
 */
export function reviewWithTags(shown) {
  const tags = tagNames(shown).filter(tag => settings().tags?.includes(tag));
  return { ...reviewOf(shown), instance: instanceWith(shown, tags), tags };
}

/**
 * Changes are marked only for people who may have heard of an earlier answer.
 * @param {string} format
 * @param {Outcome} shown
 * @param {{ onlyChanged: boolean, name?: string }} audience
 */
export function handout(format, shown, { onlyChanged, name }) {
  const { firstDate, lastDate, timeZone } = settings();
  const unchanged = Object.fromEntries(bundlesOf(shown).map(bundle => [bundle.name, bundle.items]));
  return exportAs(format, {
    ...reviewWithTags(shown),
    earlier: onlyChanged || wasSentEarlier(shown) ? earlierOf(shown) : unchanged,
    onlyChanged: onlyChanged && ["slips", "messages", "mailMerge"].includes(format),
    for: name,
    ...{ firstDate, lastDate, timeZone },
  });
}

export const hasDates = () => Boolean(settings().firstDate && settings().lastDate);
