import { parse as parseToml } from "smol-toml";
import { parseAllDocuments, visit } from "yaml";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { FLAGS } from "./types";

function parseYaml(text: string): unknown {
  // YAML forbids indenting with tabs, but editors do it.
  const spaced = text.replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length));
  const documents = parseAllDocuments(spaced, { merge: true, uniqueKeys: false });
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw error;
  // A blog called 007 or 1.10 keeps its spelling.
  for (const document of documents)
    visit(document, {
      Scalar(_, scalar) {
        if (typeof scalar.value === "number") scalar.value = scalar.source;
      },
    });
  const values: unknown[] = documents.map((document) => document.toJS()).filter((value) => value !== null);
  return values.length === 1 ? values[0] : values;
}

/** Also takes one value a line, and the comments and spare commas of JSON that is edited by hand. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const lines = text.split("\n").filter((line) => line.trim() && !/^\s*\/\//.test(line));
    const isOneALine = lines.every((line) => /^\{.*\}\s*$/.test(line));
    // YAML reads JSON, allows spare commas, and names the line of a fault.
    return isOneALine ? lines.map(parseYaml) : parseYaml(text.replace(/^[ \t]*\/\/.*/gm, "").replaceAll("\t", " "));
  }
}

export function parseData(text: string, format: "yaml" | "json" | "toml"): unknown {
  try {
    return { yaml: parseYaml, json: parseJson, toml: parseToml }[format](text);
  } catch (error) {
    const [cause = ""] = (error instanceof Error ? error.message : String(error)).split(/:?\n/);
    const line = error instanceof Error && "line" in error ? String(error.line) : "";
    throw new Refusal(
      phrase(line ? "moving.invalidAtLine" : "moving.invalid", { format: format.toUpperCase(), cause, line, ...FLAGS }),
    );
  }
}
