// The oldest browsers that run the page. tsconfig.json keeps the scripts from using anything later.

export function requireRecentBrowser() {
  if (!("CompressionStream" in globalThis && "toSpliced" in [] && "ariaLabel" in Element.prototype))
    throw new Error("This browser is too old for Evenhand, which needs Safari 16.4 (iOS 16.4), Chrome 111, Firefox 121 or later.");
}
