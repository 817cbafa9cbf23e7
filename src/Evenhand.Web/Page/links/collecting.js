// The organiser's side of collecting wishes by link: sending the list out, and taking replies in.
/** @import { Draft, Reply } from "../types.js" */
import { byId, copy, find, make, onClick, onSubmit, reporting, say } from "../dom.js";
import { change, draft, newPerson, newToken, nouns, watch } from "../model/draft.js";
import { addPending } from "../wishes/adding.js";
import { isValid, withAnswer } from "../wishes/answers.js";
import { count, list } from "../words.js";
import { decodeReply, encode, LONGEST_LINK } from "./codec.js";

const MOST_NAMES_SENT = 300;

const linkField = find("#list-link", HTMLTextAreaElement);
const repliesField = find("#replies", HTMLTextAreaElement);

/** The same items in the same mode are the same list, so that a link sent twice is one link. */
async function makeLink() {
  if (!addPending()) return;
  if (draft.items.length === 0) throw new Error(`Add the ${nouns().items} first.`);
  const sent = { mode: draft.mode, items: draft.items.map(item => item.id) };
  const id = Object.keys(draft.lists).find(key => JSON.stringify(draft.lists[key]) === JSON.stringify(sent)) ?? newToken();
  const people = draft.people.length <= MOST_NAMES_SENT ? draft.people.map(person => person.name) : [];
  const link = await encode("list", { id, title: draft.title, mode: draft.mode, items: draft.items.map(item => item.name), people });
  if (link.length > LONGEST_LINK)
    throw new Error(`There are too many ${nouns().items} for one link. Collect the wishes with a form or a spreadsheet.`);
  change({ lists: { ...draft.lists, [id]: sent }, revision: draft.revision });
  linkField.value = link;
  byId("link-made").hidden = false;
  await copy(linkField);
}

/**
 * @param {Draft} before
 * @param {Reply} reply
 * @returns {{ after: Draft, wasReplaced: boolean }}
 */
function withReply(before, { list: id, name, answers }) {
  const sent = Object.hasOwn(before.lists, id) ? before.lists[id] : undefined;
  if (!sent)
    throw new Error(`The reply from ${name} answers another list. Open it in the browser, or the saved file, that the list was made in.`);
  if (sent.mode !== before.mode)
    throw new Error(
      `The reply from ${name} gives ${sent.mode}, and this list now takes ${before.mode}. Switch back to ${sent.mode}, or send a new link.`,
    );
  if (answers.length !== sent.items.length || !answers.every(answer => isValid(sent.mode, answer)))
    throw new Error(`The reply from ${name} is damaged. Ask for it again.`);

  const known = before.people.find(person => person.name.localeCompare(name, "en", { sensitivity: "accent" }) === 0);
  let person = known ?? newPerson(before.nextId, name);
  const wasReplaced = Boolean(person.hasReplied) || Object.keys({ ...person.marks, ...person.points, ...person.ranks }).length > 0;
  for (const [place, item] of sent.items.entries())
    person = { ...person, ...withAnswer(person, sent.mode, item, answers[place]), hasReplied: true };
  const people = known ? before.people.map(other => (other === known ? person : other)) : [...before.people, person];
  return { after: { ...before, people, nextId: before.nextId + 1 }, wasReplaced };
}

/**
 * Takes every reply link in a text. One that is refused changes nothing.
 * @param {string} text
 */
async function takeReplies(text) {
  const tokens = new Set(Array.from(text.matchAll(/reply=([\w.-]*)/g), match => match[1].replace(/\.+$/, "")));
  if (tokens.size === 0) throw new Error("There is no reply link in that. Paste the links that people sent back.");
  const replies = await Promise.allSettled([...tokens].map(decodeReply));
  /** @type {{ added: string[], replaced: string[], refused: string[] }} */
  const { added, replaced, refused } = { added: [], replaced: [], refused: [] };
  let next = draft;
  for (const reply of replies) {
    try {
      if (reply.status === "rejected") throw reply.reason;
      const { after, wasReplaced } = withReply(next, reply.value);
      next = after;
      (wasReplaced ? replaced : added).push(reply.value.name);
    } catch (error) {
      refused.push(/** @type {Error} */ (error).message);
    }
  }
  if (next !== draft) change({ people: next.people, nextId: next.nextId });
  const again =
    replaced.length > 0 ? `${list(replaced)} had answered before, and the new reply replaces that. Undo brings the old one back.` : "";
  say("replies-taken", `${added.length > 0 ? `Added the wishes of ${list(added)}.` : ""} ${again}`.trim());
  if (refused.length > 0) throw new Error([...new Set(refused)].join(" "));
  repliesField.value = "";
}

function takeFromAddress() {
  const fragment = location.hash;
  if (!fragment.startsWith("#reply=")) return;
  history.replaceState(null, "", location.pathname);
  find("#collect", HTMLDetailsElement).open = true;
  byId("collect").scrollIntoView();
  reporting("collect-error", () => takeReplies(fragment));
}

onClick("make-link", () => reporting("collect-error", makeLink));
onClick("copy-link", () => copy(linkField));
onSubmit(byId("take-replies"), () => reporting("collect-error", () => takeReplies(repliesField.value)));
addEventListener("hashchange", takeFromAddress);
byId("only-here").hidden = !/^(localhost|127\.|\[::1\])/.test(location.hostname);

watch(() => {
  const missing = draft.people.filter(person => !person.hasReplied).map(person => person.name);
  const replied = count(draft.people.length - missing.length, "reply", "replies");
  const isCollecting = Object.keys(draft.lists).length > 0;
  byId("link-made").hidden ||= !isCollecting;
  byId("missing").replaceChildren(
    isCollecting
      ? make(
          "span",
          {},
          missing.length > 0 ? `${replied} so far. Still missing: ${list(missing, 40)}.` : `${replied}, and nobody on the list is missing.`,
        )
      : "",
  );
});
takeFromAddress();
