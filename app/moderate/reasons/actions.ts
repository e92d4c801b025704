"use server";

import { idSchema } from "@/lib/base/fields";
import { forgetReason, savedReasonSchema, saveReason } from "@/lib/moderation/reasons";
import { formAction } from "@/lib/web/request/form-action";

export const addReason = formAction(savedReasonSchema, (actor, { reason }) => saveReason(actor, reason));

export const removeReason = formAction(idSchema, (actor, { id }) => forgetReason(actor, id));
