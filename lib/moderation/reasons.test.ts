import { expect, test } from "vitest";
import { reasonField } from "@/lib/audit/reasons";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { forgetReason, listSavedReasons, saveReason } from "./reasons";

useDatabase();

test("moderators alone save a reason, once, and forget it", async () => {
  const moderator = await makeUser("moderator");
  await expect(saveReason(await makeUser(), "Spam")).rejects.toThrow("Only a moderator");
  for (const typed of ["Off topic", " Off\ntopic "]) await saveReason(moderator, reasonField.parse(typed));
  const saved = await listSavedReasons(moderator);
  expect(saved).toMatchObject([{ text: "Off topic" }]);
  await forgetReason(moderator, saved[0].id);
  expect(await listSavedReasons(moderator)).toEqual([]);
});
