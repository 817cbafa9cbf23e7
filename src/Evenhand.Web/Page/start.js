// The page's entry point. The parts load once the jobs and the last division are there, so none of them has to wait.
import { byId, reporting } from "./dom.js";
import { loadJobs } from "./jobs/jobs.js";
import { openLast } from "./model/divisions.js";
import { requireRecentBrowser } from "./support.js";

reporting("start-error", async () => {
  requireRecentBrowser();
  await Promise.all([loadJobs(), openLast()]);
  await import("./page.js");
  byId("app").hidden = false;
});
