import type { Element, Node } from "../../html/tree";
import type { Typesetter } from "../../tex/typesetter";

/** What the rules share while they work through one post. */
export interface Post {
  source: Node[];
  tex: Typesetter;
  sidenotes: { reference: Element; content: Node[] }[];
  /** Set while the gathered sidenotes are restated. One that is nested in another stays where it is. */
  inFootnotes?: boolean;
  /** The parts of drawings that have ids, gathered when first needed, and how much may still be copied from them. */
  shapes?: { byId: Map<string, Element>; budget: number };
  /** The words in the post's scripts, gathered when first needed. */
  scriptWords?: Set<string>;
}

/** Where an element stands. */
export interface Place {
  parent: Element;
  /** The parent's children as the feed has them, and the element's index among them. */
  siblings: Node[];
  index: number;
  /** What the siblings before it have become. */
  before: Node[];
  /** The nearest heading and link around it. */
  heading?: Element;
  link?: Element;
  post: Post;
}

/** Gives what an element becomes, whose children are restated next. Undefined leaves it to the other rules. */
export type Rule = (node: Element, place: Place) => Node[] | undefined;
