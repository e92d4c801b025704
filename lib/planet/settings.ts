import { db, only } from "@/db/client";
import { planet } from "@/db/schema";

export type Planet = typeof planet.$inferSelect;

export async function loadPlanet(): Promise<Planet> {
  return only(await db().select().from(planet));
}
