import { type Element, isElement, type Node } from "../html/tree";

function alphabet(plain: string, small: string): Map<string, string> {
  const smallLetters = [...small];
  return new Map([...plain].map((character, index) => [character, smallLetters[index] ?? character]));
}

const RAISED = alphabet("0123456789+−-=()abcdeijkmnptxyT′∗*∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉⁱʲᵏᵐⁿᵖᵗˣʸᵀ′**°");
const LOWERED = alphabet("0123456789+−-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ");
const SPACED_OPERATOR = /^[=≠≈≡<>≤≥∈⊂⊆→⇒↦+×]$/;

function grouped(text: string): string {
  return /^(?:[\p{L}\p{N}.′]*|.|\([^()]*\))$/u.test(text) ? text : `(${text})`;
}

function script(text: string, small: Map<string, string>, sign: string): string {
  const characters = [...text.replaceAll(" ", "")].map((character) => small.get(character));
  return characters.every(Boolean) ? characters.join("") : sign + grouped(text);
}

function partAsText(node: Node): string {
  if (!isElement(node)) return node.trim() && node;
  const parts = node.children.map(partAsText).filter((part, index) => part || isElement(node.children[index]));
  const [first = "", second = "", third = ""] = parts.map((part) => part.trim());
  switch (node.name) {
    case "mo":
      return SPACED_OPERATOR.test(first) ? ` ${first} ` : first.replace(/[\u2061-\u2064]/, "").replace(/^,$/, ", ");
    case "mspace":
      return node.attributes.width ? " " : "";
    case "mphantom":
      return "";
    case "mfrac":
      return /^0[a-z]*$/.test(node.attributes.linethickness ?? "")
        ? `${first}, ${second}`
        : `${grouped(first)}/${grouped(second)}`;
    case "msqrt":
      return `√${grouped(parts.join("").trim())}`;
    case "mroot":
      return `${script(second, RAISED, "")}√${grouped(first)}`;
    case "msup":
      return first + script(second, RAISED, "^");
    case "msub":
    case "munder":
      return first + script(second, LOWERED, "");
    case "msubsup":
    case "munderover":
      return `${first}${script(second, LOWERED, "")}${script(third, RAISED, "^")} `;
    case "mover":
      return first;
    case "mtr":
      return parts.join(" ").trim();
    case "mtable":
      return parts.join("; ");
    default:
      return parts.join("");
  }
}

/** A formula on one line, as one would type it in a message: x² + (a + b)/2. */
export function mathsAsText(math: Element): string {
  const text = partAsText(math).trim();
  return math.attributes.display === "block" ? ` ${text} ` : text;
}
