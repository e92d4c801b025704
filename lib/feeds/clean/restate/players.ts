import { type Element, element, find, hasClass, type Node, remove, textOf } from "../../html/tree";

const PLAYER_CLASS = /player|(?:audio|video)-(?:card|container|js)|mejs|plyr/i;
const CONTROL_CLASS =
  /time|duration|control|overlay|slider|volume|seek|progress|playback|offscreen|no-js|loading|hide/i;
const CLOCK = /^[\s/|-]*(?:\d{1,2}(?::\d\d){1,2}[\s/|-]*)+$/;
const RECORDING = /^[^\s{]+\.(?:(mp3|m4a|oga|ogg|opus|wav|flac)|mp4|m4v|webm|ogv)(?:\?\S*)?$/i;
const PAGES = new Map(
  Object.entries({ youtube: "https://www.youtube.com/embed/", vimeo: "https://player.vimeo.com/video/" }),
);

function isMedia({ name }: Element): boolean {
  return name === "audio" || name === "video" || name === "iframe";
}

function isControl(node: Element): boolean {
  if (find([node], isMedia) || node.name === "a" || node.name === "figcaption") return false;
  if (node.name === "img") return !node.attributes.src;
  const text = textOf(node.children);
  return text.length < 200 && (hasClass(node, CONTROL_CLASS) || CLOCK.test(text.trim()));
}

/** What a script would have played in an element that holds no player yet. */
function mediaNamedBy({ name, attributes }: Element): Element | undefined {
  const site = /youtube|vimeo/.exec(`${name} ${attributes["data-plyr-provider"]} ${attributes.class}`)?.[0];
  const id =
    attributes.videoid ?? attributes["data-plyr-embed-id"] ?? attributes["data-video-id"] ?? attributes["data-id"];
  if (site && id && /^[\w-]+$/.test(id))
    return element("iframe", [], { src: PAGES.get(site) + id, title: attributes.title ?? attributes.playlabel });
  for (const [attribute, src = ""] of Object.entries(attributes)) {
    const found = /^(?:src$|data-)/.test(attribute) && src.length < 2000 && RECORDING.exec(src);
    if (found) return element(found[1] ? "audio" : "video", [], { src });
  }
  return undefined;
}

/** A scripted player loses its dead controls, and keeps what it played. */
export function restatePlayer(node: Element): Node[] | undefined {
  if (!/^(?:div|figure|span|section)$|-/.test(node.name)) return undefined;
  const named = mediaNamedBy(node);
  if (!named && !hasClass(node, PLAYER_CLASS)) return undefined;
  const media = find(node.children, isMedia);
  if (!media && !named) return undefined;
  // Ghost's poster is a blank of the right size, with the real one behind it.
  const poster = node.attributes["data-kg-custom-thumbnail"] || node.attributes["data-kg-thumbnail"];
  if (media && poster) media.attributes.poster = poster;
  remove(node, isControl);
  return media || !named ? undefined : [element("div", [named]), element("div", node.children)];
}
