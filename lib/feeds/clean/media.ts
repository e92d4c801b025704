import { type Element, element, find, isElement } from "../html/tree";
import { webUrl, withoutTracking } from "../links";
import { oneLine, shorten } from "../text";
import { leftOutMark } from "./marks";
import { pixels } from "./pictures";

/** A player that loads nothing until it is started. One with nothing to play leaves a mark. */
export function cleanPlayer({ name, attributes, children }: Element, base: string): Element {
  const src = webUrl(attributes.src ?? attributes["data-src"], base) ?? undefined;
  const sources = children.flatMap((child) => {
    if (!isElement(child, "source")) return [];
    const address = webUrl(child.attributes.src ?? child.attributes["data-src"], base);
    const type = /^(?:audio|video)\/[\w.+-]+/.exec(child.attributes.type ?? "")?.[0];
    return address ? [element("source", [], { src: address, type })] : [];
  });
  if (!src && sources.length === 0) return leftOutMark(name === "video" ? "Video" : "Recording");
  const frame = {
    poster: webUrl(attributes.poster, base) ?? undefined,
    width: pixels(attributes.width),
    height: pixels(attributes.height),
  };
  return element(name, sources, { src, ...(name === "video" && frame), controls: "", preload: "none" });
}

const VIDEO_SITES = [
  {
    name: "YouTube",
    player: /^https?:\/\/(?:www\.)?youtube(?:-nocookie)?\.com\/(?:embed|v)\/(?!videoseries)([\w-]+)/,
    page: "https://www.youtube.com/watch?v=",
  },
  { name: "Vimeo", player: /^https?:\/\/player\.vimeo\.com\/video\/(\d+)(?!.*[?&]h=)/, page: "https://vimeo.com/" },
  {
    name: "Dailymotion",
    player: /^https?:\/\/www\.dailymotion\.com\/(?:embed\/video|swf(?:\/video)?)\/([a-z\d]+)/,
    page: "https://www.dailymotion.com/video/",
  },
];
const BUTTON_OR_ADVERT =
  /^https?:\/\/[^/]*(?:facebook\.com\/plugins\/like|platform\.twitter\.com\/widgets|doubleclick\.net|googletagmanager\.com|amazon-adsystem\.com)/;

/** The link that stands for an iframe, object or embed. */
export function embedLink({ attributes, children }: Element, base: string): Element | null {
  const inner = find(children, (child) => child.name === "embed" || child.attributes.name === "movie")?.attributes;
  const address = webUrl(
    attributes["data-src"] ?? attributes.src ?? attributes.data ?? inner?.src ?? inner?.value,
    base,
  );
  if (BUTTON_OR_ADVERT.test(address ?? "") || Number(pixels(attributes.width)) <= 1) return null;
  if (!address) return attributes.srcdoc || attributes.src?.startsWith("data:") ? leftOutMark("Embedded page") : null;
  const site = VIDEO_SITES.find(({ player }) => player.test(address));
  const href = site ? site.page + site.player.exec(address)?.[1] : withoutTracking(address);
  const action = site ? `Watch on ${site.name}` : `Open on ${new URL(address).hostname.replace(/^www\./, "")}`;
  const title = shorten(oneLine(attributes.title ?? ""), 120);
  const label = title && !/video player$/i.test(title) ? `${action}: ${title}` : action;
  return element("a", [label], { href, class: "embed" });
}
