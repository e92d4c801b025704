import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { chromium } from "@playwright/test";
import sharp from "sharp";
import { findChromium } from "@/e2e/support/chromium.mjs";
import { Planet } from "@/e2e/support/planet";

const PHOTO = { width: 3000, height: 2000, kilobytes: 900 };
const BLOGS = 20;
const WORDS = "A walk along the harbour, with the boats coming in and the light going. ".repeat(8);

/** Noise at several scales, which compresses much as a landscape does: large shapes, and less of each finer detail. */
async function makePhoto(): Promise<Buffer> {
  const { width, height, kilobytes } = PHOTO;
  const layers = [250, 60, 15, 4, 1].map(async (grain, index) => {
    const noise = { type: "gaussian" as const, mean: 128, sigma: 50 / (index + 1) };
    const size = { width: Math.round(width / grain), height: Math.round(height / grain) };
    const small = await sharp({ create: { ...size, channels: 3, background: "grey", noise } })
      .png()
      .toBuffer();
    return { input: await sharp(small).resize(width, height).png().toBuffer(), blend: "overlay" as const };
  });
  const picture = await sharp({ create: { width, height, channels: 3, background: "grey" } })
    .composite(await Promise.all(layers))
    .png()
    .toBuffer();
  for (let quality = 95; ; quality--) {
    const jpeg = await sharp(picture).jpeg({ quality }).toBuffer();
    if (jpeg.length <= kilobytes * 1024) return jpeg;
  }
}

function feedOf(home: string): string {
  return `<rss version="2.0"><channel><title>Photos</title><link>${home}</link><item><title>The harbour</title>
    <link>${home}/harbour</link><pubDate>${new Date().toUTCString()}</pubDate>
    <description><![CDATA[<p>${home} ${WORDS}</p><img src="${home}/photo.jpg" alt="Boats"><p>${WORDS}</p>]]></description>
    </item></channel></rss>`;
}

/** All that a phone with an empty cache downloads for the front page, without scrolling. */
async function downloadedKilobytes(origin: string): Promise<number> {
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.*", "--no-proxy-server"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  try {
    const page = await browser.newPage({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, isMobile: true });
    const sizes: Promise<number>[] = [];
    page.on("requestfinished", (request) =>
      sizes.push(request.sizes().then((size) => size.responseBodySize + size.responseHeadersSize)),
    );
    await page.goto(origin, { waitUntil: "networkidle" });
    const photo = page.getByRole("img", { name: "Boats" }).first();
    if (!(await photo.evaluate((image: HTMLImageElement) => image.naturalWidth)))
      throw new Error("No photo was shown.");
    return (await Promise.all(sizes)).reduce((sum, bytes) => sum + bytes, 0) / 1024;
  } finally {
    await browser.close();
  }
}

/** For a planet whose every post has a large photo. The first visit counts, when no picture's size is known yet. */
export async function firstScreenKilobytes(): Promise<number> {
  const photo = await makePhoto();
  const blogs = createServer(({ url = "", headers }, response) => {
    if (url.endsWith("/photo.jpg")) response.writeHead(200, { "content-type": "image/jpeg" }).end(photo);
    else if (url.endsWith("/feed")) response.end(feedOf(`http://${headers.host}${url.replace("/feed", "")}`));
    else response.writeHead(404).end();
  });
  await once(blogs.listen(0, "127.0.0.1"), "listening");
  const { port } = blogs.address() as AddressInfo;
  const planet = await Planet.create({ ORRERY_SCHEDULE: "off" });

  try {
    await planet.start();
    await planet.importFeeds(
      Array.from({ length: BLOGS }, (_, n) => ({ name: `Blog ${n}`, url: `http://127.0.0.1:${port}/${n}/feed` })),
    );
    await planet.run(["refresh", "--all"]);
    return await downloadedKilobytes(planet.origin);
  } finally {
    await planet.dispose();
    blogs.close();
  }
}
