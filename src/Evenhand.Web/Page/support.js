// The oldest browsers that run the page. tsconfig.json keeps the scripts from using anything later.
import { byId, reporting } from "./dom.js";

const isSupported = () => "CompressionStream" in globalThis && "toSpliced" in [] && CSS.supports("selector(:has(a))");

/**
 * An older browser may not even parse the page's other modules, so they are imported only after this check.
 * @param {() => Promise<void>} load
 */
export const startIfSupported = load =>
  reporting("start-error", async () => {
    if (!isSupported())
      throw new Error("This browser is too old for Evenhand, which needs Safari 16.4 (iOS 16.4), Chrome 111, Firefox 121 or later.");
    await load();
    byId("app").hidden = false;
  });
