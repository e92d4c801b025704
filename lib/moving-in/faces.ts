import { readFile } from "node:fs/promises";
import { basename, relative } from "node:path";
import { Refusal } from "@/lib/base/refusal";
import { percentDecoded } from "@/lib/feeds/links";
import { shrinkPicture } from "@/lib/pictures/stored-images";
import { FACE_WITHOUT_ADDRESS, someOf } from "./lists/list-builder";
import type { MemberList } from "./lists/types";
import { filesIn, statOf } from "./source-files";

/** Faces that are ready to store, by their blogs' feed addresses. */
export type Faces = Map<string, Buffer>;

const partsOf = (path: string): string[] => path.normalize().toLowerCase().split(/[/\\]/).reverse();

/** Of the files with a face's name, the one whose folders agree with it furthest. Null if two agree equally. */
function bestMatch(face: string[], files: string[]): string | null {
  const agreement = (file: string): number => [...partsOf(file), ""].findIndex((part, index) => part !== face[index]);
  const [best, next] = files.toSorted((a, b) => agreement(b) - agreement(a) || partsOf(a).length - partsOf(b).length);
  const isTie = best && next && agreement(best) === agreement(next) && partsOf(best).length === partsOf(next).length;
  return isTie ? null : (best ?? null);
}

/** Finds the list's faces anywhere in a folder. Those that it cannot use are added to the list's report. */
export async function facesFromFolder(list: MemberList, folder: string): Promise<Faces> {
  // Only an operator reads this.
  if (!(await statOf(folder)).isDirectory()) throw new Refusal(`${folder} is not a folder. Name the folder of faces.`);
  const byName = new Map<string, string[]>();
  for await (const file of filesIn(folder, { deep: true })) {
    const [name = ""] = partsOf(basename(file));
    byName.set(name, [...(byName.get(name) ?? []), file]);
  }
  const faces: Faces = new Map();
  const [missing, unreadable]: [string[], string[]] = [[], []];
  for (const { face, feedUrl } of list.blogs) {
    if (!face) continue;
    const parts = partsOf(percentDecoded(face.replace(/[?#].*/, "")));
    // Many sites call their picture avatar.png, so a face on another host must match by a folder as well.
    const files = (byName.get(parts[0] ?? "") ?? []).filter(
      (file) => !/^https?:.*\/(?:avatar|logo|icon|favicon|me)\.\w+$/i.test(face) || partsOf(file)[1] === parts[1],
    );
    const file = bestMatch(parts, files);
    if (!file) missing.push(face);
    else
      await readFile(file)
        .then(async (bytes) => faces.set(feedUrl, await shrinkPicture(bytes, "face")))
        .catch(() => unreadable.push(relative(folder, file)));
  }
  list.ignored = [
    ...list.ignored.filter(({ reason }) => reason !== FACE_WITHOUT_ADDRESS),
    {
      entry: someOf(missing),
      reason: "No single file in the folder is this face. One with an address will be fetched.",
    },
    { entry: someOf(unreadable), reason: "This face cannot be read as a picture." },
  ].filter(({ entry }) => entry);
  return faces;
}
