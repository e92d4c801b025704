import { expect, test } from "vitest";
import { signUp } from "@/lib/accounts/sign-up";
import { parseInput } from "@/lib/base/fields";
import { translatorFor } from "@/lib/base/messages/translator";
import { descriptionIn, planetTranslator, policyHtml } from "@/lib/planet/about";
import { loadPlanet } from "@/lib/planet/settings";
import { useDatabase } from "@/test/database";
import { editPlanetLanguages, planetLanguagesSchema } from "./edit-languages";

useDatabase();
const account = { name: "Test reader", email: "reader@example.org", password: "a long password" };

test("a reader gets the admin's translation, else the admin's own words, else Orrery's in their language", async () => {
  const reader = await signUp(account, "192.0.2.1");
  const input = parseInput(planetLanguagesSchema, { language: "es", "description-de": "Sterne", "about-de": "Regeln" });
  await expect(editPlanetLanguages(reader, input)).rejects.toThrow("Only an admin can do that.");
  await editPlanetLanguages({ ...reader, role: "admin" }, input);
  const [planet, de, ja] = [await loadPlanet(), translatorFor("de"), translatorFor("ja")];
  expect([descriptionIn(planet, de), policyHtml(planet, de)]).toEqual(["Sterne", "<p>Regeln</p>\n"]);
  expect(descriptionIn(planet, planetTranslator(planet))).toMatch(/^Los blogs/);
  expect(policyHtml(planet, ja)).toContain("参加できる人");
  const changed = { ...planet, description: "Stars", about: "Rules" };
  expect([descriptionIn(changed, ja), policyHtml(changed, ja)]).toEqual(["Stars", "<p>Rules</p>\n"]);
});
