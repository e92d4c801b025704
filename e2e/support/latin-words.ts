import type { Page } from "@playwright/test";

const NAMES = "Orrery Atom RSS JSON Feed OPML FOAF URL API HTML HTTP Markdown English Deutsch Español".split(" ");

/** The words in Latin letters, apart from addresses and the names of products, formats and languages. */
export function latinWords(text: string) {
  const words = text.replace(/\S+:\/\/[!-~]*|[\w./+@-]*\w\.[a-z]{2,}\b/g, " ").match(/\p{Script=Latin}{3,}/gu) ?? [];
  return [...new Set(words)].filter((word) => !NAMES.includes(word));
}

/** All that a page says, hidden text and labels included, but for code, text that is being edited, and the names of time zones. */
export function textOfPage(page: Page) {
  return page.evaluate(() => {
    const body = document.body.cloneNode(true) as HTMLElement;
    for (const skipped of body.querySelectorAll("script, style, code, kbd, pre, textarea, [name=timeZone]"))
      skipped.remove();
    const texts = [document.title];
    const walker = document.createTreeWalker(body, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const labels = ["aria-label", "title", "placeholder", "alt"].map((name) => node.getAttribute?.(name) ?? "");
      texts.push(node.nodeValue ?? labels.join(" "));
    }
    return texts.join(" ");
  });
}
