import { expect, type Page } from "@playwright/test";

export async function checkFeed(page: Page, address: string) {
  await page.goto("/submit");
  await page.getByLabel("Blog or feed address").fill(address);
  await page.getByRole("button", { name: "Check feed" }).click();
}

export async function submitBlog(page: Page, address: string) {
  await checkFeed(page, address);
  await page.getByRole("button", { name: "Submit for review" }).click();
  await expect(page).toHaveURL(/\/account/);
}

/** Opens the inbox, and gives the item that holds this text. */
export async function inboxItem(page: Page, text: string) {
  await page.goto("/moderate");
  return page.getByRole("article").filter({ hasText: text });
}

export async function approve(page: Page, name: string) {
  await (await inboxItem(page, name)).getByRole("button", { name: "Approve" }).click();
  await expect(page.getByText("Approved.")).toBeVisible();
}

/** Presses a button, and waits for the words that the page answers with. */
export async function press(page: Page, button: string, answer: string | RegExp) {
  await page.getByRole("button", { name: button, exact: true }).click();
  await expect(page.getByText(answer)).toBeVisible();
}

/** Loads a river until it has exactly these posts, in any order. */
export async function expectRiver(page: Page, path: string, titles: string[]) {
  const load = async () => {
    await page.goto(path);
    return (await page.locator("article .post-title").allTextContents()).sort();
  };
  await expect.poll(load, { timeout: 70_000, intervals: [250, 1000, 2000] }).toEqual(titles.toSorted());
}
