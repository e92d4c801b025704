import { randomUUID } from "node:crypto";
import { expect, type Page } from "@playwright/test";
import type { Role } from "@/db/schema";
import { linkIn, type TestSmtpServer } from "@/test/smtp-server";
import type { Planet } from "./planet";

export interface Person {
  name: string;
  email: string;
  password: string;
}

/** Someone with an address of their own and no account yet. */
export function newPerson(name = "Test Reader"): Person {
  return { name, email: `person-${randomUUID().slice(0, 8)}@example.org`, password: "a long test password" };
}

/** Fills in and sends the sign-up or set-up form that the page shows. */
export async function submitNewAccount(page: Page, person: Person): Promise<void> {
  await page.getByLabel("Name").fill(person.name);
  await page.getByLabel("Email").fill(person.email);
  await page.getByLabel("Password").fill(person.password);
  await page.getByRole("button", { name: "Create account" }).click();
}

export async function signUp(page: Page, person = newPerson()): Promise<Person> {
  await page.goto("/signup");
  await submitNewAccount(page, person);
  await expect(page).not.toHaveURL(/\/signup/);
  return person;
}

/** Fills in and sends the sign-in form that the page shows. */
export async function submitSignIn(page: Page, person: Pick<Person, "email" | "password">): Promise<void> {
  await page.getByLabel("Email").fill(person.email);
  await page.getByLabel("Password").fill(person.password);
  await page.getByRole("button", { name: "Sign in" }).click();
}

export async function signIn(page: Page, person: Pick<Person, "email" | "password">): Promise<void> {
  await page.goto("/signin");
  await submitSignIn(page, person);
  await expect(page).not.toHaveURL(/\/signin/);
}

export async function signOut(page: Page): Promise<void> {
  await page.goto("/account/security");
  await page.getByRole("button", { name: "Sign out here" }).click();
  await expect(page).toHaveURL("/");
}

/** Needed before submitting a blog on a planet that has `SMTP_URL`. */
export async function confirmAddress(page: Page, smtp: TestSmtpServer, email: string): Promise<void> {
  await page.goto(linkIn(await smtp.waitFor(email, /^Confirm/), "/confirm"));
  await page.getByRole("button", { name: "Confirm address" }).click();
  await expect(page.getByRole("heading", { name: "Your address is confirmed" })).toBeVisible();
}

/** A confirmed account, made by `orrery user add`. */
export async function addPerson(planet: Planet, role: Role, person = newPerson(`Test ${role}`)): Promise<Person> {
  await planet.run(["user", "add", person.email, "--name", person.name, "--role", role], `${person.password}\n`);
  return person;
}
