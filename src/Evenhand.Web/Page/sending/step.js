// The step "Send it out": what to print, and how to tell each person. Nothing here shows anyone another's wishes.
/** @import { Round } from "./people.js" */
/** @import { Messages } from "./types.js" */
import { addStyleSheet, button, download, make, refill, reporting } from "../dom.js";
import { nouns, watch } from "../model/draft.js";
import { fileName } from "../result/file-name.js";
import { outcome, watchOutcome } from "../result/outcome.js";
import { watchStep } from "../steps.js";
import { count } from "../words.js";
import { handout, tagNames } from "./handouts.js";
import { calendarOf, peopleList } from "./people.js";
import { printPage } from "./printing.js";
import { changeSettings, countChanged, recordTold, settings, wasSentEarlier } from "./settings.js";

const content = make("div");
let isInView = false;
let latest = 0;

/** @type {boolean | undefined} Unset until the organiser chooses. */
let choseOnlyChanged;

/** @param {HTMLElement} container */
export function mountSending(container) {
  addStyleSheet(new URL("sending.css", import.meta.url));
  container.append(make("p", { id: "sending-error", class: "alert", role: "alert", hidden: true }), content);
  watchOutcome(() => {
    choseOnlyChanged = undefined;
    content.replaceChildren();
    return refresh();
  });
  watch(topic => topic !== "sending" && refresh());
  watchStep(step => {
    isInView = step === "send";
    refresh();
  });
}

async function refresh() {
  const request = ++latest;
  const shown = outcome;
  if (!isInView || !shown) return;
  content.ariaBusy = "true";
  await reporting("sending-error", async () => {
    const changed = countChanged(shown);
    const onlyChanged = changed > 0 && (choseOnlyChanged ?? wasSentEarlier(shown));
    /** @type {Messages} */
    const messages = await (await handout("messages", shown, { onlyChanged })).json();
    if (request !== latest) return;
    const round = { shown, messages, onlyChanged };
    refill(content, [...choices(round, changed), printing(round), telling(round)]);
  });
  if (request === latest) content.ariaBusy = null;
}

/**
 * @param {string} label
 * @param {boolean} isChecked
 * @param {(isChecked: boolean) => void} onChange
 */
function checkbox(label, isChecked, onChange) {
  const input = make("input", { type: "checkbox", checked: isChecked, "aria-label": label });
  input.addEventListener("change", () => onChange(input.checked));
  return make("label", {}, input, label);
}

/**
 * @param {Round} round
 * @param {number} changed
 */
function choices({ shown, onlyChanged }, changed) {
  const only = checkbox(
    `Tell only the ${count(changed, nouns().person, nouns().people)} whose ${nouns().items} changed`,
    onlyChanged,
    isOn => {
      choseOnlyChanged = isOn;
      refresh();
    },
  );
  const tags = tagNames(shown).map(tag =>
    checkbox(tag, Boolean(settings().tags?.includes(tag)), isOn => {
      const others = settings().tags?.filter(other => other !== tag) ?? [];
      changeSettings({ tags: isOn ? [...others, tag] : others });
      refresh();
    }),
  );
  return [
    changed > 0 ? make("p", { class: "good" }, only) : "",
    tags.length > 0 ? make("fieldset", { class: "card row shown-tags" }, make("legend", {}, "Show beside the names:"), ...tags) : "",
  ];
}

/**
 * A button for what goes to everyone at once, with a line that says what it is.
 * @param {Round} round
 * @param {string} label
 * @param {string} about
 * @param {() => Promise<void>} work
 */
function offer({ shown }, label, about, work) {
  const send = () => reporting("sending-error", () => work().then(() => recordTold(shown)));
  return make("div", {}, button(label, send), make("p", { class: "muted" }, about));
}

/** @param {Round} round */
function printing(round) {
  const { shown, messages, onlyChanged } = round;
  const print = (/** @type {string} */ format) => async () => printPage(await (await handout(format, shown, { onlyChanged })).text());
  const isShared = shown.instance.items.some(item => typeof item !== "string" && (item.copies ?? 1) > 1);
  const lists = isShared ? `A page for each ${nouns().item}, in alphabetical order.` : "Who has what, with nobody's wishes.";
  const offers = [
    offer(round, "Print the slips", `One for each ${nouns().person}, to cut out and hand over.`, print("slips")),
    offer(round, isShared ? "Print the lists" : "Print the list", lists, print("lists")),
    messages.times === "none" ? "" : offer(round, "Print the calendar", "Day by day, for the wall.", print("calendar")),
  ];
  return make("section", { class: "card" }, make("h3", {}, "On paper"), make("div", { class: "offers" }, ...offers));
}

/** @param {Round} round */
function telling(round) {
  const { shown, messages, onlyChanged } = round;
  const mailMerge = async () => download(fileName(" mail merge.csv"), await (await handout("mailMerge", shown, { onlyChanged })).blob());
  const calendar = async () => download(fileName(".ics"), await (await calendarOf(round)).blob());
  const offers = [
    offer(round, "Sheet for a mail merge", "A row each, with address, subject and message.", mailMerge),
    messages.times === "none"
      ? ""
      : offer(round, "Everyone's calendar file", "A later file updates the events of an earlier one.", calendar),
  ];
  return make(
    "section",
    { class: "card" },
    make("h3", {}, `Tell each ${nouns().person}`),
    make("p", { class: "muted" }, "A message shows a person their own share, and nobody else's wishes."),
    messages.times === "none" ? "" : calendarSettings(messages.times === "weekly"),
    ...peopleList(round),
    make("div", { class: "offers" }, ...offers),
  );
}

/** @param {boolean} isWeekly */
function calendarSettings(isWeekly) {
  const zone = settings().timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  const fixZone = checkbox(`The times are ${zone} time, wherever people are`, Boolean(settings().timeZone), isOn =>
    changeSettings({ timeZone: isOn ? zone : undefined }),
  );
  const dates = isWeekly ? [dateField("First date", "firstDate"), dateField("Last date", "lastDate")] : [];
  return make("div", { class: "row calendar-settings" }, make("span", { class: "muted" }, "For calendar files:"), ...dates, fixZone);
}

/**
 * @param {string} label
 * @param {"firstDate" | "lastDate"} key
 */
function dateField(label, key) {
  const input = make("input", { type: "date", value: settings()[key], max: "9999-12-31" });
  input.addEventListener("change", () => changeSettings({ [key]: input.value || undefined }));
  return make("label", {}, `${label} `, input);
}
