import { unescape as percentDecode } from "node:querystring";
import { storable } from "@/lib/base/text/storable";

type RawQuery = Record<string, string | string[] | undefined>;

export type Query = Record<string, string | undefined>;

/** What Next gives a page. */
export interface PageInput<Param extends string = never> {
  params: Promise<Record<Param, string>>;
  searchParams: Promise<RawQuery>;
}

/** The first value of each query parameter. */
export async function readQuery(searchParams: Promise<RawQuery>): Promise<Query> {
  const entries = Object.entries(await searchParams);
  return Object.fromEntries(entries.map(([name, value]) => [name, storable([value].flat()[0] ?? "")]));
}

/** What Next gives a route handler. Its parameters are decoded already. */
export interface RouteInput<Param extends string> {
  params: Promise<Record<Param, string>>;
}

/** A page's parameter, which Next leaves percent-encoded. */
export async function readParam<Param extends string>(
  { params }: Pick<PageInput<Param>, "params">,
  name: Param,
): Promise<string> {
  return storable(percentDecode((await params)[name]));
}

export function pageNumber(query: Query): number {
  return Math.min(parseId(query.page) || 1, 100_000);
}

/** Null for anything that no row's id can be. */
export function parseId(text: string | undefined): number | null {
  return text && /^\d{1,10}$/.test(text) && Number(text) < 2 ** 31 ? Number(text) : null;
}

/** A place on this site to send someone to. Anything that could lead elsewhere gives the fallback. */
export function localPath(candidate: string | null | undefined, fallback = "/"): string {
  const origin = "http://planet.invalid";
  if (!candidate?.startsWith("/") || !URL.canParse(candidate, origin)) return fallback;
  const url = new URL(candidate, origin);
  return url.origin === origin && !url.pathname.startsWith("//") ? url.pathname + url.search + url.hash : fallback;
}
