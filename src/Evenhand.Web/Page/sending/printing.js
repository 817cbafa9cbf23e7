// What goes on paper is put in a sheet of its own, which sending.css prints in place of the editor.
import { make } from "../dom.js";
import { draft } from "../model/draft.js";
import { reportMarkup } from "../result/views.js";

const sheet = make("div", { id: "print-sheet", class: "report" });
let holdsHandout = false;

/**
 * The handlers escape every name in a page. Its own style sheet is the one that this page has already.
 * @param {string} page
 */
export function printPage(page) {
  sheet.innerHTML = page.slice(page.indexOf(">", page.indexOf("<main")) + 1, page.lastIndexOf("</main>"));
  holdsHandout = true;
  print();
}

/** Phones say that printing is over before they have drawn the pages, so a handout stays until the next touch or key. */
function clearSheet() {
  holdsHandout = false;
  sheet.replaceChildren();
}

function showAnswer() {
  if (holdsHandout) return;
  sheet.innerHTML = reportMarkup();
  if (sheet.hasChildNodes()) sheet.prepend(make("h1", {}, draft.title || "Who gets what"));
}

document.body.append(sheet);
addEventListener("beforeprint", showAnswer);
for (const type of ["pointerdown", "keydown"]) addEventListener(type, clearSheet, { capture: true });
