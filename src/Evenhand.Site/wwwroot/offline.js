// Keeps the site for use without a network, and offers a new version once one has arrived. Drafts are stored apart from it.

/** @param {ServiceWorker} waiting */
function offer(waiting) {
  const notice = document.getElementById("new-version");
  if (!notice) return;
  notice.hidden = false;
  notice.querySelector("button")?.addEventListener("click", () => {
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    waiting.postMessage("take over");
  });
}

async function register() {
  const registration = await navigator.serviceWorker.register(new URL("service.js", import.meta.url), { updateViaCache: "none" });
  const check = () => registration.waiting && navigator.serviceWorker.controller && offer(registration.waiting);
  const follow = () => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", follow);
  follow();
  check();
}

// Without service workers, as in some private windows, the site works while there is a network.
if ("serviceWorker" in navigator) register().catch(() => {});
