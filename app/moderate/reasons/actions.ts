"use server";

import { forgetReason, saveReason } from "@/lib/moderation/reasons";
import { formAction } from "@/lib/web/request/form-action";

export const addReason = formAction((actor, input) => saveReason(actor, input.text("reason")));

export const removeReason = formAction((actor, input) => forgetReason(actor, input.id("id")));
