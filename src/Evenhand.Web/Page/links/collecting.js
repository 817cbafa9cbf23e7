// Taking replies in, pasted or opened. Each finds the division that sent its list.
/** @import { Reply } from "../types.js" */
/** @import { Effect } from "./replies.js" */
import { byId, find, make, onSubmit, reporting, say } from "../dom.js";
import { closeReading } from "../files/reading.js";
import { allDivisions, catchUp, openDivision, startDivision, store } from "../model/divisions.js";
import { change, divisionId, draft, watch } from "../model/draft.js";
import { groupBy } from "../model/grouping.js";
import { showStep } from "../steps.js";
import { count, list, titleOf } from "../words.js";
import { decodeList, decodeReply, tokensIn } from "./codec.js";
import { draftOf, withReply } from "./replies.js";

const MOST_NAMES_SHOWN = 60;

/** @type {Record<Effect, (names: string) => string>} */
const REPORTS = {
  added: names => `Added the wishes of ${names}.`,
  replaced: names => `${names} had answered before, and the new reply replaces that. Undo brings the old one back.`,
  emptied: names => `The new reply from ${names} is empty, and replaces their earlier wishes. Undo brings those back.`,
  older: names => `You have a later reply from ${names}, which stays.`,
  repeated: names => `You had the reply from ${names} already.`,
};

const repliesField = find("#replies", HTMLTextAreaElement);

/**
 * Opens the division that sent a list, and returns whether there is one.
 * @param {string} listId
 */
async function openSender(listId) {
  if (Object.hasOwn(draft.lists, listId)) return true;
  const sender = (await allDivisions()).find(division => Object.hasOwn(division.draft.lists, listId));
  if (!sender) return false;
  closeReading();
  await openDivision(sender.id);
  return true;
}

/**
 * @param {string} token
 * @returns {Promise<string[]>}
 */
async function restoreList(token) {
  const sent = await decodeList(token);
  if (await openSender(sent.id)) return [];
  closeReading();
  startDivision(draftOf(sent));
  return [`“${titleOf(draft)}” is restored from its link, and takes its replies again. A link holds no seats or rules, so check those.`];
}

/**
 * @param {string} listId
 * @param {Reply[]} replies
 * @param {string[]} refusals Gains one for each reply that changes nothing.
 */
async function takeReplies(listId, replies, refusals) {
  const left = divisionId;
  if (!(await openSender(listId))) {
    const names = list(replies.map(reply => reply.name));
    refusals.push(
      `The reply from ${names} answers a list that this browser does not hold. Paste the link that you sent out along with it, or open the saved file.`,
    );
    return [];
  }
  let next = draft;
  const taken = replies.flatMap(reply => {
    try {
      const { after, name, effect } = withReply(next, reply);
      next = after;
      return [{ name, effect }];
    } catch (error) {
      refusals.push(/** @type {Error} */ (error).message);
      return [];
    }
  });
  if (next !== draft) change({ people: next.people, nextId: next.nextId });
  const reports = [...groupBy(taken, each => each.effect)].map(([effect, same]) =>
    REPORTS[effect](list([...new Set(same.map(each => each.name))])),
  );
  return left === divisionId ? reports : [`For “${titleOf(draft)}”:`, ...reports];
}

/**
 * Takes every link in a text. If any is refused, the text stays in the box, so that nothing is lost.
 * @param {string} text
 */
async function takeLinks(text) {
  const [lists, tokens] = [tokensIn(text, "list"), tokensIn(text, "reply")];
  if (lists.length + tokens.length === 0) throw new Error("There is no reply link in that. Paste the links that people sent back.");
  /** @type {{ reports: string[], refusals: string[] }} */
  const { reports, refusals } = { reports: [], refusals: [] };
  const refuse = (/** @type {Error} */ error) => {
    refusals.push(error.message);
    return [];
  };
  await catchUp();
  for (const token of lists) reports.push(...(await restoreList(token).catch(refuse)));
  const replies = (await Promise.all(tokens.map(token => decodeReply(token).catch(refuse)))).flat();
  const inOrder = replies.sort((one, other) => (one.at ?? 0) - (other.at ?? 0));
  for (const [listId, same] of groupBy(inOrder, reply => reply.list)) reports.push(...(await takeReplies(listId, same, refusals)));
  await store();
  showStep("collect");
  say("replies-taken", reports.join(" "));
  repliesField.value = refusals.length > 0 ? text : "";
  if (refusals.length > 0) throw new Error([...new Set(refusals)].join(" "));
}

/**
 * Replies that are opened at once, each in a tab of its own, take turns.
 * @param {string} text
 */
const takeInTurn = text =>
  reporting("collect-error", () => navigator.locks?.request("evenhand replies", () => takeLinks(text)) ?? takeLinks(text));

function takeFromAddress() {
  const address = location.href;
  if (!/^#(reply|list)(=|%3D)/i.test(location.hash)) return;
  history.replaceState(history.state, "", location.pathname);
  takeInTurn(address);
}

onSubmit(byId("take-replies"), () => takeInTurn(repliesField.value));
addEventListener("hashchange", takeFromAddress);

watch(topic => {
  if (topic !== undefined) return;
  const isCollecting = Object.keys(draft.lists).length > 0;
  const [replied, missing] = [true, false].map(has =>
    draft.people.filter(person => Boolean(person.hasReplied) === has).map(person => person.name),
  );
  const replies = count(replied.length, "reply", "replies");
  const isComplete = missing.length === 0 && draft.people.some(person => !person.joined);
  const rest = missing.length > 0 ? ` Still missing: ${list(missing, MOST_NAMES_SHOWN)}.` : "";
  say("missing", !isCollecting ? "" : isComplete ? `${replies}, and nobody on the list is missing.` : `${replies} so far.${rest}`);
  byId("replied").replaceChildren(...replied.slice(-MOST_NAMES_SHOWN).map(name => make("li", { class: "wanted" }, `✓ ${name}`)));
  byId("replied").hidden = replied.length === 0;
});
takeFromAddress();
