import { expect, test } from "vitest";
import { parseInput } from "@/lib/base/fields";
import { planetIcon } from "@/lib/pictures/planet-icon";
import { loadPlanet } from "@/lib/planet/settings";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { colourOf, png } from "@/test/pictures";
import { editPlanet, planetSchema } from "./edit-planet";

useDatabase();

const submitForm = async (actor, form) => editPlanet(actor, parseInput(planetSchema, form));

const TYPED = {
  ...{ name: "Planet", description: "", about: "", accent: " 00AA00", links: "Our forum http://forum.test\n\n" },
  ...{ timeZone: "Asia/Tokyo", pageSize: "", retentionDays: "", view: "full", logo: null, removeLogo: false },
};

test("an admin's settings are kept, and the icon is the logo or else the accent", async () => {
  const admin = await makeUser("admin");
  await expect(submitForm(await makeUser("moderator"), TYPED)).rejects.toThrow("Only an admin");
  for (const [change, colour] of [
    [{ logo: await png("blue") }, "blue"],
    [{}, "blue"],
    [{ removeLogo: true }, "green"],
  ]) {
    await submitForm(admin, { ...TYPED, ...change });
    expect(await colourOf(await planetIcon(48))).toBe(colour);
  }
  expect(await loadPlanet()).toMatchObject({ accent: "#00aa00", links: [{ label: "Our forum" }], retentionDays: null });
});

test.each([
  ["name", " "],
  ["accent", "red;}"],
  ["links", "Click javascript:x()"],
  ["headerLinks", "Elsewhere //example.org"],
  ["robotsLines", "Keep out"],
  ["timeZone", "Mars/Olympus"],
  ["pageSize", "101"],
  ["retentionDays", "0"],
])("a bad %s is refused beside its field", async (field, value) => {
  await expect(submitForm(await makeUser("admin"), { ...TYPED, [field]: value })).rejects.toMatchObject({ field });
});
