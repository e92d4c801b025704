import { names } from "../html/elements";

/** Languages that a script on the blog draws as a picture. The planet shows their source. */
export const DIAGRAM_LANGUAGES = names(`mermaid plantuml puml graphviz dot d2 ditaa nomnoml wavedrom vega vega-lite
  flowchart pikchr svgbob tikz markmap`);
