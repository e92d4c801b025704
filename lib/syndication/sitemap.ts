import { archivePath, blogPath, categoryPath, languagePath } from "@/lib/base/paths";
import { allCategories } from "@/lib/blogs/categories";
import { loadPlanet } from "@/lib/planet/settings";
import { archiveYears } from "@/lib/rivers/archive";
import { allMembers } from "@/lib/rivers/directory";
import { planetLanguages } from "@/lib/rivers/languages";
import { absolute } from "./channel";

const PROTOCOL_LIMIT = 50_000;

/** Posts are left out, because their canonical addresses are on their own blogs. */
export async function sitemapAddresses(): Promise<string[]> {
  const years = await archiveYears((await loadPlanet()).timeZone);
  const languages = await planetLanguages();
  const paths = [
    ...["/", "/about", "/blogs", "/categories", "/archive", "/log"],
    ...(await allCategories()).map(categoryPath),
    ...(languages.length > 1 ? languages.map(languagePath) : []),
    ...years.flatMap(({ year, months }) =>
      months.flatMap((count, index) => (count > 0 ? archivePath(year, index + 1) : [])),
    ),
    ...(await allMembers()).map(blogPath),
  ];
  return paths.slice(0, PROTOCOL_LIMIT).map(absolute);
}
