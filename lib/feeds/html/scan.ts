import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import { Tokenizer } from "htmlparser2";
import { LIMITS } from "../limits";
import { printable } from "../text";

export type Attributes = Record<string, string | undefined>;

interface HtmlHandler {
  open(name: string, attributes: Attributes, selfClosed: boolean): void;
  close(name: string): void;
  text(text: string): void;
}

/** Reports tags and text in order, with names in lower case and entities decoded. */
export function scanHtml(html: string, handler: HtmlHandler): void {
  let tagName = "";
  let attributes: Attributes = {};
  let count = 0;
  let name = "";
  let value = "";
  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    { decodeEntities: false, recognizeSelfClosing: true },
    {
      onopentagname(start, end) {
        tagName = html.slice(start, end).toLowerCase();
        attributes = {};
        count = 0;
      },
      onattribname(start, end) {
        name = html.slice(start, end).toLowerCase();
        value = "";
      },
      onattribdata(start, end) {
        value += html.slice(start, end);
      },
      onattribend() {
        if (count++ < LIMITS.attributesPerTag)
          attributes[name] ??= value.includes("&") ? printable(decodeHTMLAttribute(value)) : value;
      },
      onopentagend: () => handler.open(tagName, attributes, false),
      onselfclosingtag: () => handler.open(tagName, attributes, true),
      onclosetag: (start, end) => handler.close(html.slice(start, end).toLowerCase()),
      ontext(start, end) {
        const text = html.slice(start, end);
        handler.text(text.includes("&") ? printable(decodeHTML(text)) : text);
      },
      onattribentity: ignore,
      ontextentity: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
}
