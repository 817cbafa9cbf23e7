// Lists, replies and slips as they travel in a link's fragment, which a browser sends to no server.
// A fragment is its kind, "=", a version, a dot, and JSON in gzip and base64url. The gzip's checksum shows a link that was cut.
/** @import { List, Reply } from "../types.js" */

const VERSION = "1";
const PAGES = { list: "reply.html", reply: ".", slip: "slip.html" };
export const LONGEST_LINK = 30_000;
const LARGEST_CONTENT = 300_000;
const LONGEST_NAME = 200;
export const CUT_OFF = "The link is cut off or damaged. Copy the whole of it, or ask for it again.";

/**
 * @param {keyof typeof PAGES} kind
 * @param {object} content
 */
export async function encode(kind, content) {
  const packed = await new Response(new Blob([JSON.stringify(content)]).stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), byte => String.fromCharCode(byte)).join(""));
  const page = new URL(PAGES[kind], location.href);
  return `${page.href}#${kind}=${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * The links of one kind in a text. Mail programs wrap a link in their own address, percent-encoded, and may do so more than once.
 * @param {string} text
 * @param {keyof typeof PAGES} kind
 */
export function tokensIn(text, kind) {
  const decoded = text.replace(/%(?:25)*([2-7][\da-f])/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  const links = decoded.matchAll(new RegExp(`(?:^|[#*\\s])${kind}=([\\w.-]*)`, "g"));
  return [...new Set(Array.from(links, match => match[1].replace(/\.+$/, "")))];
}

/**
 * A few bytes can unpack to very many, so they are counted as they come.
 * @param {string} base64
 */
async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), letter => letter.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let chunk = await reader.read(); !chunk.done && text.length <= LARGEST_CONTENT; chunk = await reader.read()) text += chunk.value;
  return text;
}

/**
 * @param {string} token What follows "list=" or "reply=".
 * @returns {Promise<Record<string, unknown>>}
 */
export async function decode(token) {
  const [version, base64 = ""] = token.split(".");
  if (/^\d+$/.test(version) && version !== VERSION)
    throw new Error("The link is from a later version of Evenhand. Reload this page while online, and try again.");
  const text = token.length > LONGEST_LINK ? undefined : await unpack(base64).catch(() => "");
  if (text === undefined || text.length > LARGEST_CONTENT)
    throw new Error("The link is far larger than any that Evenhand makes, so it was not opened.");
  try {
    return { ...JSON.parse(text) };
  } catch {
    throw new Error(CUT_OFF);
  }
}

/** @param {unknown} value */
export const areTexts = value => Array.isArray(value) && value.every(text => typeof text === "string");

/** @param {unknown} value */
const positive = value => (typeof value === "number" && value > 0 ? value : undefined);

/** @param {string} token */
export async function decodeList(token) {
  const { id, title, mode, items, people, job, budget, amounts, times } = await decode(token);
  if (!areTexts([id, title]) || !areTexts(items) || !areTexts(people) || !["ticks", "ranks", "points"].includes(`${mode}`))
    throw new Error(CUT_OFF);
  return /** @type {List} */ ({
    ...{ id, title, mode, items, people },
    job: typeof job === "string" ? job : undefined,
    budget: positive(budget),
    amounts: amounts === "costs" || amounts === "money" ? amounts : undefined,
    times: areTexts(times) ? times : undefined,
  });
}

/** @param {string} token */
export async function decodeReply(token) {
  const { list, name, answers, at } = await decode(token);
  if (!areTexts([list, name]) || !areTexts(answers) || !`${name}`.trim() || `${name}`.length > LONGEST_NAME) throw new Error(CUT_OFF);
  return /** @type {Reply} */ ({ list, name: `${name}`.trim(), answers, at: positive(at) });
}
