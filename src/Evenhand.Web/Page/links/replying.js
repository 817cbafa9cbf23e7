// The page on which one person answers a list, and gets a link to send back.
/** @import { List } from "../types.js" */
import { byId, copy, find, make, onClick, onSubmit, reporting } from "../dom.js";
import { answerList } from "../wishes/answer-list.js";
import { isValid } from "../wishes/answers.js";
import { decodeList, encode } from "./codec.js";

const HINTS = {
  ticks: "Say which you want, and any that you cannot take.",
  ranks: "Pick your first choice, your second, and so on.",
  points: "Give each as many points as it is worth to you, on any scale. Type x if you cannot take it.",
};

const nameField = find("#name", HTMLInputElement);
const linkField = find("#reply-link", HTMLTextAreaElement);

/** @param {List} list */
function show({ id, title, mode, items, people }) {
  const answers = items.map(() => "");
  if (title) {
    document.title = title;
    byId("title").textContent = title;
  }
  byId("hint").textContent = HINTS[mode];
  byId("names").replaceChildren(...people.map(value => make("option", { value })));
  const setAnswer = (/** @type {number} */ index, /** @type {string} */ answer) => {
    answers[index] = answer;
  };
  byId("answers").replaceChildren(...answerList(mode, items, index => answers[index], setAnswer));
  byId("form").hidden = false;

  async function makeReply() {
    const wrong = answers.findIndex(answer => !isValid(mode, answer));
    if (wrong >= 0) throw new Error(`“${answers[wrong]}” is no number of points for ${items[wrong]}. Type a plain number, such as 40.`);
    if (!nameField.value.trim()) throw new Error("Type your name first.");
    linkField.value = await encode("reply", { list: id, name: nameField.value, answers });
    byId("done").hidden = false;
    byId("done").scrollIntoView();
    await copy(linkField);
  }
  onSubmit(byId("form"), () => reporting("error", makeReply));
}

// A link that no longer says what the form does must not be sent.
byId("form").addEventListener("input", () => {
  byId("done").hidden = true;
});
onClick("copy", () => copy(linkField));
onClick("share", () => navigator.share({ url: linkField.value }).catch(() => {}));
byId("share").hidden = !("share" in navigator);
addEventListener("hashchange", () => location.reload());
reporting("error", async () => show(await decodeList(location.hash.replace(/^#list=/, ""))));
