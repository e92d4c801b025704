import { names } from "../html/elements";
import { append, type Element, element, find, isElement, type Node, textOf } from "../html/tree";
import { LIMITS } from "../limits";
import { type Evidence, evidenceFor, hasCommand } from "./evidence";
import { type Typesetter, unreadTex } from "./typesetter";

const OPENER =
  /\$latex[ =]|\[(?:la|ka)tex\]|\$\$?|\\[([$]|\\(?:eq)?ref\{|\\begin\{(?:equation|align|alignat|aligned|gather|gathered|multline|eqnarray|split|cases|array|displaymath|math|CD|[pbBvV]?matrix)\*?\}/g;
const CLOSERS = new Map(
  Object.entries({ "\\(": "\\)", "\\[": "\\]", "[latex]": "[/latex]", "[katex]": "[/katex]", $$: "$$" }),
);
const VERBATIM = names("pre code kbd samp math");

interface Candidate {
  start: number;
  end: number;
  opener: string;
  tex: string;
  evidence: Evidence;
}

/** Siblings that one formula may run through, with the TeX that they were before Markdown read it. */
interface Run {
  text: string;
  pieces: { node: Node; start: number; end: number }[];
}

function closerOf(opener: string): string {
  if (opener.startsWith("\\begin")) return opener.replace("begin", "end");
  return CLOSERS.get(opener) ?? (opener.endsWith("{") ? "}" : "$");
}

/** Where a closer next stands. Remembering that keeps a text full of openers from taking quadratic time. */
function closerFinder(text: string): (closer: string, from: number) => number {
  const known = new Map<string, number>();
  return (closer, from) => {
    let place = known.get(closer) ?? 0;
    if (place !== -1 && place < from) place = text.indexOf(closer, from);
    while (closer === "$" && place > 0 && text[place - 1] === "\\") place = text.indexOf(closer, place + 1);
    known.set(closer, place);
    return place;
  };
}

function candidatesIn({ text, pieces }: Run): Candidate[] {
  const found: Candidate[] = [];
  const nextCloser = closerFinder(text);
  const isInText = new Uint8Array(text.length);
  for (const { node, start, end } of pieces) if (typeof node === "string") isInText.fill(1, start, end);
  for (const { 0: opener, index: start } of text.matchAll(OPENER)) {
    if (opener === "\\$" || start < (found.at(-1)?.end ?? 0) || !isInText[start]) continue;
    const closer = closerOf(opener);
    const close = nextCloser(closer, start + opener.length);
    if (close === -1 || close - start > 2 * LIMITS.formulaLength || !isInText[close]) continue;
    const end = close + closer.length;
    const tex =
      opener.endsWith("{") || opener.endsWith("}") ? text.slice(start, end) : text.slice(start + opener.length, close);
    if (opener.length === 2 && tex.includes(opener) && !tex.includes(`\\${opener}`)) continue;
    const evidence = evidenceFor(opener, tex, text[start - 1] ?? "", text.slice(end, end + 3));
    if (evidence !== "none") found.push({ start, end, opener, tex, evidence });
  }
  return found;
}

/** Markdown reads two underscores or stars in a formula as emphasis. Null for a node that no formula runs through. */
function asWritten(node: Node, before: string): string | null {
  if (typeof node === "string") return node;
  if (node.name === "br") return "\n";
  if (node.name !== "em" || node.children.some((child) => isElement(child) && child.name !== "br")) return null;
  const words = textOf(node.children);
  const sign = /[\w^{]/.test(before) ? "*" : "_";
  return /[$]|\\[()[\]]/.test(words) ? null : sign + words + sign;
}

function runsOf(nodes: Node[]): (Run | Element)[] {
  const runs: (Run | Element)[] = [];
  let run: Run | undefined;
  let last = "";
  for (const node of nodes) {
    const written = asWritten(node, last);
    last = written?.at(-1) ?? "";
    if (written === null) {
      if (isElement(node)) runs.push(node);
      run = undefined;
      continue;
    }
    if (!run) {
      run = { text: "", pieces: [] };
      runs.push(run);
    }
    run.pieces.push({ node, start: run.text.length, end: run.text.length + written.length });
    run.text += written;
  }
  return runs;
}

function formulaFor(
  { opener, tex, start, end, evidence }: Candidate,
  text: string,
  typesetter: Typesetter,
): Node[] | null {
  // WordPress puts a formula's size and colours after it.
  const source = opener.startsWith("$latex") ? tex.replace(/(?:&(?:s|bg|fg)=[\w-]+)+\s*$/, "") : tex;
  const isBlock = opener === "$$" || opener === "\\[" || opener.startsWith("\\begin");
  const isTex = evidence === "sure" && hasCommand(tex);
  return typesetter.typeset(source, isBlock) ?? (isTex ? [unreadTex(text.slice(start, end))] : null);
}

/** The run's nodes, with a formula in the place of each candidate that `replace` gives one for. */
function rebuilt(run: Run, replace: (candidate: Candidate) => Node[] | null): Node[] {
  const nodes: Node[] = [];
  const formulas = (/[$\\[]/.test(run.text) ? candidatesIn(run) : []).flatMap((candidate) => {
    const formula = replace(candidate);
    return formula ? [{ ...candidate, formula }] : [];
  });
  let position = 0;
  let index = 0;
  for (const { node, start, end } of run.pieces) {
    if (end <= position) continue;
    position = Math.max(position, start);
    for (let next = formulas[index]; next && next.start < end; next = formulas[++index]) {
      for (const part of [run.text.slice(position, next.start), ...next.formula]) append(nodes, part);
      position = next.end;
    }
    if (position < end) append(nodes, typeof node === "string" ? run.text.slice(position, end) : node);
  }
  return nodes;
}

function replaceIn(parent: Element, replace: (candidate: Candidate, text: string) => Node[] | null): void {
  // An address that is its own link's text may hold dollars and brackets.
  if (VERBATIM.has(parent.name) || (parent.name === "a" && /^https?:/.test(textOf(parent.children)))) return;
  parent.children = runsOf(parent.children).flatMap((run) => {
    if ("pieces" in run) return rebuilt(run, (candidate) => replace(candidate, run.text));
    replaceIn(run, replace);
    return [run];
  });
}

/** Turns the TeX in a clean body's running text into MathML. Returns whether it changed anything. */
export function typesetText(body: Node[], typesetter: Typesetter): boolean {
  const blocks = body.filter((node) => isElement(node) && /[$\\]|\[[lk]atex/.test(textOf([node])));
  const root = element("", blocks);
  let changes = 0;
  let likely = 0;
  const pass = (takesLikely: boolean): void =>
    replaceIn(root, (candidate, text) => {
      if (candidate.evidence === "likely" && !takesLikely) {
        // Several such as $x$ and $n + 1$ vouch for one another.
        if (candidate.opener === "$" && /^[a-zA-Z]/.test(candidate.tex)) likely++;
        return null;
      }
      const formula = formulaFor(candidate, text, typesetter);
      if (formula) changes++;
      return formula;
    });
  pass(false);
  if (likely > 1 || find(body, ({ name }) => name === "math")) pass(true);
  return changes > 0;
}
