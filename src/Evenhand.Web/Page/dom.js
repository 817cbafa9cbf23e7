// Small pieces of DOM work. Names only ever become text nodes and attribute values, never markup.

export const byId = id => document.getElementById(id);

export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Shows a message in an element, or hides the element if there is none. */
export function say(id, message) {
  byId(id).textContent = message ?? "";
  byId(id).hidden = !message;
}

/** Wraps an asynchronous handler, so that its failure is shown and its success clears the last one. */
export const reporting = (id, handler) => async (...args) => {
  say(id, null);
  try {
    await handler(...args);
  } catch (error) {
    say(id, error.message);
    byId(id).scrollIntoView({ block: "nearest" });
  }
};

export function onSubmit(form, handler) {
  form.addEventListener("submit", event => {
    event.preventDefault();
    handler(form.elements);
  });
}

export const numberIn = input => (input.value === "" ? undefined : input.valueAsNumber);

export function download(name, blob) {
  const link = make("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
