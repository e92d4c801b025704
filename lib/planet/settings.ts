import { only } from "@/db/client";
import { preparedOnce } from "@/db/prepared";
import { planet } from "@/db/schema";

export type Planet = typeof planet.$inferSelect;

const planetRow = preparedOnce((database) => database.select().from(planet).prepare("planet"));

export async function loadPlanet(): Promise<Planet> {
  return only(await planetRow().execute());
}
