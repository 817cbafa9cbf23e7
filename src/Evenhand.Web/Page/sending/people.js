// The list of people to tell, each with their message, their private link and their calendar file.
/** @import { Outcome } from "../types.js" */
/** @import { Messages, Slip } from "./types.js" */
import { button, copy, download, make, reporting } from "../dom.js";
import { encode, LONGEST_LINK } from "../links/codec.js";
import { fileName } from "../result/file-name.js";
import { folded } from "../words.js";
import { handout, hasDates } from "./handouts.js";
import { recordTold } from "./settings.js";

const FIRST_ROWS = 8;
const LONGEST_CALENDAR = 60_000;
const IS_LOCAL = /^(localhost|127\.|\[::1\])/.test(location.hostname);

/** @typedef {{ shown: Outcome, messages: Messages, onlyChanged: boolean }} Round One allocation, as it is being sent. */

/** @param {Round} round */
export function peopleList(round) {
  const search = make("input", { type: "search", placeholder: "Search for a name", "aria-label": "Search the people to tell" });
  const rows = make("div", { class: "recipients" });
  const more = button("", () => draw(Infinity), { class: "quiet" });

  /** @param {number} most */
  function draw(most) {
    const found = round.messages.slips.filter(slip => folded(slip.name).includes(folded(search.value)));
    rows.replaceChildren(...found.slice(0, most).map(slip => row(round, slip)));
    if (found.length === 0) rows.append(make("p", { class: "muted", role: "status" }, "Nobody of that name is on this list."));
    more.hidden = found.length <= most;
    more.textContent = `Show all ${found.length.toLocaleString("en")}`;
  }

  search.hidden = round.messages.slips.length <= FIRST_ROWS;
  search.addEventListener("input", () => draw(FIRST_ROWS));
  draw(FIRST_ROWS);
  return [search, rows, more];
}

/**
 * @param {Round} round
 * @param {Slip} slip
 */
function row(round, slip) {
  const summary = make("summary", {}, make("b", {}, slip.name), " ", make("span", { class: "muted" }, slip.items.join(", ") || "nothing"));
  const details = make("details", {}, summary);
  details.addEventListener("toggle", () => details.append(...waysToTell(round, slip)), { once: true });
  return details;
}

/**
 * @param {Round} round
 * @param {Slip} slip
 */
function waysToTell(round, slip) {
  const text = make("textarea", { readonly: true, rows: 9, "aria-label": `For ${slip.name}` }, slip.message);
  const status = make("p", { class: "muted", role: "status" });
  const told = () => recordTold(round.shown, slip.name);

  /**
   * @param {string} label
   * @param {() => Promise<void>} work
   */
  const action = (label, work) => button(label, () => reporting("sending-error", () => work().then(told)));

  /**
   * @param {string} content
   * @param {string} note
   */
  async function offer(content, note) {
    text.value = content;
    status.textContent = note;
    await copy(text);
  }

  const reach = IS_LOCAL ? "It opens only on this computer: to reach others, make it on Evenhand's site." : "Whoever has it can read it.";
  const query = `subject=${encodeURIComponent(round.messages.title)}&body=${encodeURIComponent(slip.message.replaceAll("\n", "\r\n"))}`;
  const mail = make("a", { href: `mailto:${encodeURIComponent(slip.email).replaceAll("%40", "@")}?${query}` }, "Write an e-mail");
  mail.addEventListener("click", told);
  const actions = [
    action("Copy the message", () => offer(slip.message, "Paste it into a chat or an e-mail.")),
    action("Copy a private link", async () => offer(await privateLink(round, slip), `The link holds this slip and no other. ${reach}`)),
    round.messages.times === "none"
      ? ""
      : action("Their calendar file", async () =>
          download(fileName(` ${slip.name}.ics`), await (await calendarOf(round, slip.name)).blob()),
        ),
    mail,
  ];
  return [text, make("div", { class: "row" }, ...actions), status];
}

/**
 * @param {Round} round
 * @param {string} [name]
 */
export function calendarOf({ shown, messages, onlyChanged }, name) {
  if (messages.times === "weekly" && !hasDates()) throw new Error("These times are weekly. Fill in the first and the last date.");
  return handout("ics", shown, { onlyChanged, name });
}

/**
 * The calendar goes along where there is one, and it fits.
 * @param {Round} round
 * @param {Slip} slip
 */
async function privateLink(round, { name, items, lost, sentences }) {
  const { title, times } = round.messages;
  const content = { title, name, items, lost, sentences };
  const hasCalendar = times === "dated" || (times === "weekly" && hasDates());
  const calendar = hasCalendar ? await (await calendarOf(round, name)).text() : undefined;
  const link = await encode("slip", { ...content, calendar: calendar && calendar.length <= LONGEST_CALENDAR ? calendar : undefined });
  if (link.length > LONGEST_LINK) throw new Error(`${name} has too much for one link. Copy the message instead.`);
  return link;
}
