// Ticks: one tap for an item, or for a whole day of a rota.
/** @import { Question, Rows, Update } from "./types.js" */
import { button, make } from "../dom.js";
import { groupBy } from "../model/grouping.js";

const LABELS = { want: "Yes", maybe: "Maybe", rather: "Rather not", cannot: "Cannot" };
const DAY = /^(\d{4}-\d\d-\d\d|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b)/i;
const dates = new Intl.DateTimeFormat("en-GB", { weekday: "long", day: "numeric", month: "long", timeZone: "UTC" });

/** @param {Question["items"][number]} item */
const dayOf = ({ name, times }) => (times?.match(DAY) ?? name.match(DAY))?.[0];

/** @param {string} day */
const dayTitle = day => (/^\d/.test(day) && !Number.isNaN(Date.parse(day)) ? dates.format(Date.parse(day)) : day);

/**
 * Under its day, an item shows the rest of its name, and its hours if the name lacks them.
 * @param {Question["items"][number]} item
 * @param {string} day
 */
function withinDay({ name, times = "" }, day) {
  const rest = name.startsWith(`${day} `) ? name.slice(day.length).trim() : name;
  const hours = times.startsWith(`${day} `) ? times.slice(day.length).trim() : times;
  return /\d:\d\d/.test(rest) || !hours ? rest : `${rest}, ${hours}`;
}

/**
 * @param {Question} question
 * @param {Update} update
 * @returns {Rows}
 */
export function tickRows({ items, marks }, update) {
  /** @type {{ control: HTMLElement, mark: string, places: number[] }[]} */
  const controls = [];

  /**
   * A second tap takes an answer back.
   * @param {string} text
   * @param {string} name
   * @param {number[]} places
   */
  function row(text, name, places) {
    const buttons = marks.map(mark => {
      const tap = (/** @type {string[]} */ answers) => {
        const next = places.every(place => answers[place] === mark) ? "" : mark;
        return answers.map((answer, place) => (places.includes(place) ? next : answer));
      };
      const control = button(LABELS[mark], () => update(tap), { class: mark, "aria-label": `${name}: ${LABELS[mark]}` });
      controls.push({ control, mark, places });
      return control;
    });
    return make(
      "div",
      { class: "answer", "data-name": places.length === 1 && `${name} ${text}` },
      make("span", {}, text),
      make("div", { class: "marks" }, ...buttons),
    );
  }

  /**
   * @param {string} day
   * @param {number[]} places
   */
  function dayRows(day, places) {
    const title = dayTitle(day);
    const isAlone = places.length === 1;
    const rows = places.map(place => {
      const text = withinDay(items[place], day);
      const element = row(isAlone && text !== day ? `${title}, ${text}` : isAlone ? title : text, items[place].name, [place]);
      element.dataset.name += ` ${title}`;
      return element;
    });
    return make("div", { class: "answer-day" }, ...(isAlone ? [] : [row(`${title}, all day`, `All of ${title}`, places)]), ...rows);
  }

  const days = groupBy(items.keys(), place => dayOf(items[place]));
  return {
    elements: days.has(undefined)
      ? items.map(({ name }, place) => row(name, name, [place]))
      : [...days].map(([day = "", places]) => dayRows(day, places)),
    show(answers) {
      for (const { control, mark, places } of controls) control.ariaPressed = `${places.every(place => answers[place] === mark)}`;
      return { text: `${answers.filter(answer => answer).length} of ${answers.length} marked` };
    },
  };
}
