// Carries requests to evenhand serve. The site that needs no server has its own file of this name.

export const DEFAULT_SECONDS = 10;

/** @type {string | undefined} */
let runningId;

/**
 * @param {string} route
 * @param {URLSearchParams} query
 * @param {Blob} body
 * @param {(line: import("./types.js").Line) => void} [onLine] Takes the lines of a live solve.
 */
export async function post(route, query, body, onLine) {
  const response = await fetch(`api/${route}?${query}`, { method: "POST", body }).catch(() => {
    throw new Error("Evenhand did not answer. Check that it is still running.");
  });
  if (!onLine || !response.ok || !response.body) return response;
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (pending + chunk.value).split("\n");
    pending = lines.pop() ?? "";
    for (const line of lines.map(text => JSON.parse(text))) {
      runningId = line.id ?? runningId;
      onLine(line);
    }
  }
  return response;
}

/** The solve may have ended by itself in the meantime, which is just as good. */
export async function stop() {
  await fetch(`api/solve/live/${runningId}/stop`, { method: "POST" }).catch(() => {});
}
