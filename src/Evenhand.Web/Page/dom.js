// Small pieces of DOM work. Names only ever become text nodes and attribute values, never markup.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 */
export function find(selector, type, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page has no ${selector}.`);
  return element;
}

/** @param {string} id */
export const byId = id => find(`#${id}`, HTMLElement);

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export const findAll = (selector, within = document) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/**
 * The element that an event is about, or the nearest around it, that matches.
 * @param {Event} event
 * @param {string} selector
 */
export const targetOf = (event, selector) =>
  event.target instanceof Element ? /** @type {HTMLElement | null} */ (event.target.closest(selector)) : null;

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number | boolean | undefined>} [attributes] Those that are false or undefined are left out.
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : `${value}`);
  for (const child of children) element.append(child);
  return element;
}

/**
 * @param {string} text
 * @param {() => unknown} onClick
 * @param {Record<string, string>} [attributes]
 */
export function button(text, onClick, attributes = {}) {
  const element = make("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", onClick);
  return element;
}

/**
 * @param {[string | number, string][]} choices Each with its value and its text.
 * @param {string | number | undefined} chosen
 * @param {Record<string, string>} attributes
 * @param {(value: string) => unknown} onChange
 */
export function select(choices, chosen, attributes, onChange) {
  const element = make("select", attributes);
  for (const [value, text] of choices) element.append(make("option", { value, selected: value === chosen }, text));
  element.addEventListener("change", () => onChange(element.value));
  return element;
}

/**
 * Replaces an element's children, and gives the focus back to the control of the same label.
 * @param {HTMLElement} element
 * @param {(Node | string)[]} children
 */
export function refill(element, children) {
  const label = element.contains(document.activeElement) ? document.activeElement?.ariaLabel : null;
  element.replaceChildren(...children);
  if (label)
    findAll("[aria-label]", element)
      .find(control => control.ariaLabel === label)
      ?.focus({ preventScroll: true });
}

/**
 * Shows a message in an element, or hides the element if there is none.
 * @param {string} id
 * @param {string} [message]
 */
export function say(id, message) {
  byId(id).textContent = message ?? "";
  byId(id).hidden = !message;
}

let unfinished = 0;

/**
 * The page shows that it is busy until all work has ended, and its outcome is on show.
 * @template T
 * @param {() => T} work
 */
export async function busyWith(work) {
  unfinished += 1;
  document.body.classList.add("working");
  try {
    return await work();
  } finally {
    unfinished -= 1;
    document.body.classList.toggle("working", unfinished > 0);
  }
}

/**
 * Runs some work. Its failure is shown, and its success clears the last one.
 * @param {string} id
 * @param {() => unknown} work
 */
export async function reporting(id, work) {
  say(id);
  try {
    await busyWith(work);
  } catch (error) {
    say(id, error instanceof Error ? error.message : `${error}`);
    byId(id).scrollIntoView({ block: "nearest" });
  }
}

/**
 * @param {string} id
 * @param {() => unknown} handler
 */
export const onClick = (id, handler) => byId(id).addEventListener("click", () => handler());

/**
 * @param {HTMLElement} form
 * @param {() => unknown} handler
 */
export function onSubmit(form, handler) {
  form.addEventListener("submit", event => {
    event.preventDefault();
    handler();
  });
}

/** @param {URL} address */
export const addStyleSheet = address => document.head.append(make("link", { rel: "stylesheet", href: address.href }));

/** @param {HTMLInputElement} input */
export const numberIn = input => (input.value === "" ? undefined : input.valueAsNumber);

/**
 * @param {string} name
 * @param {Blob} blob
 */
export function download(name, blob) {
  const link = make("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Shows a text for copying, and copies it where the browser allows.
 * @param {HTMLTextAreaElement} field
 * @param {HTMLElement} [trigger] The button that says for a moment that it worked.
 */
export async function copy(field, trigger) {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
  } catch {
    return;
  }
  trigger?.classList.add("copied");
  setTimeout(() => trigger?.classList.remove("copied"), 2000);
}
