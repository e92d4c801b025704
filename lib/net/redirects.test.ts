import { describe, expect, test } from "vitest";
import { feedXml, makeSite } from "@/test/blogs";
import { setSettings } from "@/test/settings";
import { fetchBytes } from "./fetch";

const to = (location, cookies: string[] = [], status = 302) => ({
  status,
  headers: { location, "set-cookie": cookies },
});

describe("cookies", () => {
  test.each([302, 301])("last through a gate that is entered by a %i, and no longer", async (status) => {
    const site = await makeSite();
    site.serve("/gate", to("/feed", ["seen=1; Path=/", "also=2"]));
    const url = site.serve("/feed", ({ headers }, response) =>
      response.writeHead(headers.cookie ? 200 : status, { location: "/gate" }).end(headers.cookie),
    );
    expect(await fetchBytes(url)).toMatchObject({ bytes: Buffer.from("seen=1; also=2"), movedTo: null });
    await fetchBytes(url);
    expect(site.requests[3].headers).not.toHaveProperty("cookie");
  });

  test("go to no other host or path", async () => {
    const [site, other] = [await makeSite(), await makeSite("127.0.0.2")];
    site.serve("/b", to(other.serve("/", "here")));
    await fetchBytes(site.serve("/a", to("/b", ["wide=1", "narrow=2; Path=/a", "stray=3; Domain=127.0.0.2", ";"])));
    expect([site.requests[1].headers.cookie, other.requests[0].headers.cookie]).toEqual(["wide=1", undefined]);
  });
});

describe("a meta refresh", () => {
  const meta = (content) => `<meta http-equiv="refresh" content="${content}">`;
  const instant = meta("0; url=/new?a&amp;b");

  test.each([
    ["in a whole page", `<!doctype html><title>Moved</title>${instant}<body><a href="/new">This has moved.</a>`],
    ["after an XML declaration", `\ufeff<?xml version="1.0"?><html><head>${instant}</head></html>`],
    ["in capitals and quotes", `<META CONTENT="0;URL='/new?a&b'" HTTP-EQUIV=Refresh>`],
    ["without url=", meta("0.0, new?a&b")],
    ["beside a long script", `<script>${"go();".repeat(200)}</script><noscript>${instant}</noscript>`],
    ["under a base", `<base href="/new">${meta("0;url=?a&b")}`],
    ["as a header", { headers: { refresh: "0; url=/new?a&b" }, body: "" }],
  ])("%s is a move", async (_, page) => {
    const site = await makeSite();
    const url = site.serve("/new?a&b", "here");
    expect(await fetchBytes(site.serve("/", page))).toMatchObject({ url, movedTo: url, bytes: Buffer.from("here") });
  });

  test.each([
    ["that waits", meta("5; url=/new")],
    ["that reloads its page", meta("0")],
    ["in a page with something to read", `${instant}<p>${"Some words. ".repeat(60)}`],
    ["in a comment", `<html><!-- ${instant} --></html>`],
    ["in a feed", feedXml([], { extra: instant })],
    ["in a JSON feed", `{"items":[{"content_html":"<meta http-equiv=refresh content=0;url=/new>"}]}`],
  ])("%s is not followed", async (_, page) => {
    const url = (await makeSite()).serve("/", page);
    expect(await fetchBytes(url)).toMatchObject({ url, movedTo: null });
  });

  test("meets the guards of any redirect", async () => {
    setSettings({ ORRERY_ALLOW_NETWORKS: "127.0.0.1" });
    const [site, inner] = [await makeSite(), await makeSite("127.0.0.2")];
    const failure = (target) => fetchBytes(site.serve("/", meta(`0;url=${target}`))).catch(({ code }) => code);
    site.serve("/back", meta("0;url=/"));
    expect(await failure(inner.origin)).toBe("private-address");
    expect(await failure(site.origin.replace("http", "ftp"))).toBe("bad-address");
    expect(await failure("/back")).toBe("too-many-redirects");
    expect(inner.requests).toEqual([]);
  });
});
