// What a private link opens: one person's slip, read from the link itself.
import { byId, download, make, onClick, reporting } from "../dom.js";
import { areTexts, CUT_OFF, decode, tokensIn } from "../links/codec.js";

let calendarText = "";

async function show() {
  byId("slip").hidden = true;
  const { title, name, items, lost, sentences, calendar } = await decode(tokensIn(location.hash, "slip")[0] ?? "");
  if (![[title, name], items, lost, sentences].every(areTexts)) throw new Error(CUT_OFF);
  const [own, gone, reasons] = /** @type {string[][]} */ ([items, lost, sentences]);
  document.title = `${title}`;
  byId("title").textContent = `${title}`;
  byId("name").textContent = `For ${name}`;
  byId("items").replaceChildren(...own.map(item => make("li", {}, item)));
  byId("lost").textContent = gone.length > 0 ? `No longer yours: ${gone.join(", ")}.` : "";
  byId("sentences").textContent = reasons.join(" ");
  calendarText = typeof calendar === "string" && calendar.startsWith("BEGIN:VCALENDAR") ? calendar : "";
  byId("calendar").hidden = !calendarText;
  byId("slip").hidden = false;
}

onClick("calendar", () => download("calendar.ics", new Blob([calendarText], { type: "text/calendar" })));
addEventListener("hashchange", () => reporting("error", show));
reporting("error", show);
