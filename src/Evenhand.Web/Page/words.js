// How the page speaks: in the words of the job, and never of flags or JSON.

const PLAIN = { person: "person", people: "people", item: "item", items: "items", seat: "copy", seats: "copies" };

/** @type {Record<import("./types.js").Job, typeof PLAIN>} */
export const NOUNS = {
  things: PLAIN,
  heirlooms: PLAIN,
  places: { person: "pupil", people: "pupils", item: "class", items: "classes", seat: "seat", seats: "seats" },
  shifts: { person: "volunteer", people: "volunteers", item: "shift", items: "shifts", seat: "place", seats: "places" },
  papers: { person: "reviewer", people: "reviewers", item: "paper", items: "papers", seat: "review", seats: "reviews" },
  timetable: { person: "student", people: "students", item: "course", items: "courses", seat: "seat", seats: "seats" },
};

/** @param {string} text */
export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {number} number
 * @param {string} one
 * @param {string} many
 */
export const count = (number, one, many) => `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

/**
 * @param {string[]} names
 * @param {number} [most]
 */
export function list(names, most = 8) {
  const shown = names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return new Intl.ListFormat("en-GB").format(shown);
}

/**
 * A message of the command's, without its advice on flags and without places in the JSON that the page wrote.
 * @param {string} message
 */
export function plain(message) {
  const sentences = message.replace(/^(the )?instance(, lines? \d+( and \d+)?)?(, character \d+)?: /, "").split(/(?<=[.?]) (?=[A-Z])/);
  const kept = sentences.filter(sentence => !/(^|\s)--[a-z]/.test(sentence));
  return kept.join(" ").replace(/^[a-z](?![\w-]*\.\w)/, first => first.toUpperCase());
}
