import hljs from "highlight.js/lib/common";
import apache from "highlight.js/lib/languages/apache";
import clojure from "highlight.js/lib/languages/clojure";
import cmake from "highlight.js/lib/languages/cmake";
import dart from "highlight.js/lib/languages/dart";
import django from "highlight.js/lib/languages/django";
import dockerfile from "highlight.js/lib/languages/dockerfile";
import elixir from "highlight.js/lib/languages/elixir";
import erlang from "highlight.js/lib/languages/erlang";
import haskell from "highlight.js/lib/languages/haskell";
import http from "highlight.js/lib/languages/http";
import julia from "highlight.js/lib/languages/julia";
import latex from "highlight.js/lib/languages/latex";
import lisp from "highlight.js/lib/languages/lisp";
import nginx from "highlight.js/lib/languages/nginx";
import nix from "highlight.js/lib/languages/nix";
import ocaml from "highlight.js/lib/languages/ocaml";
import pgsql from "highlight.js/lib/languages/pgsql";
import powershell from "highlight.js/lib/languages/powershell";
import scala from "highlight.js/lib/languages/scala";
import scheme from "highlight.js/lib/languages/scheme";
import twig from "highlight.js/lib/languages/twig";
import { append, element, type Node, parseHtml } from "../html/tree";
import { LIMITS } from "../limits";

const BEYOND_COMMON = {
  apache,
  clojure,
  cmake,
  dart,
  django,
  dockerfile,
  elixir,
  erlang,
  haskell,
  http,
  julia,
  latex,
  lisp,
  nginx,
  nix,
  ocaml,
  pgsql,
  powershell,
  scala,
  scheme,
  twig,
};
for (const [name, grammar] of Object.entries(BEYOND_COMMON)) hljs.registerLanguage(name, grammar);

export function isKnownLanguage(name: string): boolean {
  return /^[a-z][\w+#-]*$/.test(name) && name !== "constructor" && hljs.getLanguage(name) !== undefined;
}

/** Grammars are regular expressions, some slow on long input, so only code of an ordinary size is highlighted. */
export function canHighlight(code: string): boolean {
  return (
    code.length <= LIMITS.highlightedBlockLength &&
    code.split("\n").every((line) => line.length <= LIMITS.highlightedLineLength)
  );
}

export function highlight(code: string, language: string): Node[] {
  return scopesOnly(parseHtml(hljs.highlight(code, { language, ignoreIllegals: true }).value), []);
}

function scopesOnly(nodes: Node[], kept: Node[]): Node[] {
  for (const node of nodes) {
    if (typeof node === "string") {
      append(kept, node);
      continue;
    }
    const scope = /^hljs-[\w-]+/.exec(node.attributes.class ?? "")?.[0];
    if (scope) kept.push(element("span", scopesOnly(node.children, []), { class: scope }));
    else scopesOnly(node.children, kept);
  }
  return kept;
}
