// Checks the catalogues against each other and against the code.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import ts from "typescript";

const SOURCE_FOLDERS = ["app", "cli", "components", "db", "lib"];
// What these refuse is read only by operators and programs, so it stays in English.
const ENGLISH_ONLY =
  /^(cli|db|lib\/(api|backup|server)|app\/(api|accounts|reader))\/|^lib\/(base\/config|web\/prepare-site)\.ts$/;
const ENGLISH_ON_PURPOSE = /\/\/ Only (an operator|a program) reads this/;
const SPOKEN_ATTRIBUTES = /^(alt|aria-label|button|hint|label|lead|placeholder|summary|title)$/;
// Entities and the names of formats are the same in every language.
const NO_WORDS = /&\w+;|\b(Atom|RSS|JSON|OPML)\b/g;
const BUILT_IN_TAGS = ["b", "code", "kbd"];

const problems = [];

function readCatalogues(language) {
  const files = readdirSync(join("messages", language));
  return new Map(
    files.flatMap((file) =>
      Object.entries(JSON.parse(readFileSync(join("messages", language, file), "utf8"))).map(([key, text]) => [
        `${basename(file, ".json")}.${key}`,
        text,
      ]),
    ),
  );
}

/** Every argument and tag of a message, at any depth. */
function slotsOf(elements) {
  return elements
    .filter(({ type }) => type !== TYPE.literal && type !== TYPE.pound)
    .flatMap((element) => [
      element,
      ...slotsOf([...(element.children ?? []), ...Object.values(element.options ?? {}).flatMap(({ value }) => value)]),
    ]);
}

function slotNames(where, key, text) {
  try {
    const slots = slotsOf(parse(text));
    if (key.startsWith("browser.") && (slots.some(({ type }) => type !== TYPE.argument) || /'[{']/.test(text)))
      problems.push(`${where}: ${key} may hold only plain placeholders, since a browser fills it in.`);
    return [...new Set(slots.map(({ value }) => value))].sort();
  } catch (error) {
    problems.push(`${where}: ${key} is not ICU (${error.message}).`);
    return [];
  }
}

const english = new Map([...readCatalogues("en")].map(([key, text]) => [key, slotNames("messages/en", key, text)]));

for (const language of readdirSync("messages").filter((name) => name !== "en" && !name.includes("."))) {
  const [where, messages] = [`messages/${language}`, readCatalogues(language)];
  for (const key of english.keys()) if (!messages.get(key)) problems.push(`${where}: ${key} is missing.`);
  for (const [key, text] of messages) {
    const names = slotNames(where, key, text).join(", ");
    if (!english.has(key)) problems.push(`${where}: ${key} is not in English.`);
    else if (text && names !== english.get(key).join(", "))
      problems.push(`${where}: ${key} has the arguments (${names}), and English has (${english.get(key).join(", ")}).`);
  }
}

/** The names in an object literal. Null where the code alone cannot tell. */
function namesIn(node) {
  if (!node) return [];
  if (!ts.isObjectLiteralExpression(node) || node.properties.some(ts.isSpreadAssignment)) return null;
  return node.properties.map(({ name }) => name.text);
}

/** The values that go with a key, where it is the first argument of a call or the id of a `<Message>`. */
function valuesBeside(key) {
  const { parent } = key;
  if (ts.isCallExpression(parent) && /^(t|phrase)$/.test(parent.expression.getText()))
    return namesIn(parent.arguments[1]);
  if (!ts.isJsxAttribute(parent) || parent.parent.parent.tagName.getText() !== "Message") return null;
  const given = parent.parent.properties
    .filter(({ name }) => /^(values|links|tags)$/.test(name?.text))
    .map(({ initializer }) => namesIn(initializer.expression));
  return given.includes(null) ? null : [...BUILT_IN_TAGS, ...given.flat()];
}

const isText = (node) => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
const wordsOf = (node) =>
  ts.isTemplateExpression(node)
    ? [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join("0")
    : node.text;

/** Words for people that bypass the catalogues. The pseudo-language in the browser tests finds the rest. */
function isLooseText(node, file) {
  if (ts.isJsxText(node))
    return (
      /\p{L}{2}/u.test(node.text.replace(NO_WORDS, "")) &&
      !/^(code|kbd|pre)$/.test(node.parent.openingElement?.tagName.getText())
    );
  if (!isText(node)) return false;
  const { parent } = node;
  if (ts.isJsxAttribute(parent))
    return SPOKEN_ATTRIBUTES.test(parent.name.getText()) && /^\p{Lu}\p{Ll}/u.test(node.text);
  if (ts.isNewExpression(parent)) return parent.expression.getText() === "Refusal" && parent.arguments[0] === node;
  return /^(app|components)\//.test(file) && /^\p{Lu}\p{Ll}+( \S+)+$/u.test(wordsOf(node));
}

const used = new Set();

const files = SOURCE_FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
);
for (const file of files.filter((name) => /(?<!\.test)\.tsx?$/.test(name))) {
  const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
  const lines = source.text.split("\n");
  const findsLooseText = !ENGLISH_ONLY.test(file);
  const visit = (node) => {
    const line = () => source.getLineAndCharacterOfPosition(node.getStart()).line;
    if (ts.isStringLiteralLike(node) && english.has(node.text)) {
      used.add(node.text);
      const given = valuesBeside(node);
      const lacking = given ? english.get(node.text).filter((name) => !given.includes(name)) : [];
      if (lacking.length > 0) problems.push(`${file}:${line() + 1}: ${node.text} needs ${lacking.join(", ")}.`);
    } else if (ts.isTemplateExpression(node) && /^\w+\.\w+\.$/.test(node.head.text)) {
      // A key such as `manage.state.${state}` stands for its whole family, and TypeScript checks each member.
      for (const key of english.keys()) if (key.startsWith(node.head.text)) used.add(key);
    } else if (findsLooseText && isLooseText(node, file)) {
      if (!lines.slice(Math.max(0, line() - 3), line()).some((text) => ENGLISH_ON_PURPOSE.test(text)))
        problems.push(`${file}:${line() + 1}: this belongs in a catalogue: ${node.getText().trim().slice(0, 60)}`);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
}
for (const key of english.keys()) if (!used.has(key)) problems.push(`messages/en: ${key} is not used.`);

for (const problem of problems) console.error(problem);
console.log(`${english.size} messages, ${problems.length} problems.`);
process.exitCode = problems.length > 0 ? 1 : 0;
