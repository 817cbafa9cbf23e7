// Calls to the server. A refusal becomes an Error that carries the server's own sentence.

const refusal = problem => Object.assign(new Error(problem.detail), { labels: problem.labels });

async function post(path, parameters, body) {
  let response;
  try {
    response = await fetch(`api/${path}?${new URLSearchParams(parameters)}`, { method: "POST", body });
  } catch {
    throw new Error("Evenhand did not answer. Check that evenhand serve is still running, and that the file is under 32 MB.");
  }
  if (!response.ok) throw refusal(await response.json());
  return response;
}

export const read = async (file, parameters) => (await post("read", parameters, file)).json();

export const exportAs = (format, review) => post("export", { format }, JSON.stringify(review));

export const stop = id => post(`solve/live/${id}/stop`, {});

/** Solves, passing each line that comes before the result to onLine. */
export async function solve(instance, parameters, onLine) {
  const reader = (await post("solve/live", parameters, JSON.stringify(instance))).body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let chunk; !(chunk = await reader.read()).done;) {
    const lines = (pending + chunk.value).split("\n");
    pending = lines.pop();
    for (const line of lines.map(text => JSON.parse(text))) {
      if (line.result) return line.result;
      if (line.problem) throw refusal(line.problem);
      onLine(line);
    }
  }
  throw new Error("The connection ended before the result came. Press Divide again.");
}
