ALTER TABLE "blogs" ALTER COLUMN "state_reason" SET DATA TYPE jsonb USING to_jsonb("state_reason");--> statement-breakpoint
ALTER TABLE "blogs" ALTER COLUMN "proof" SET DATA TYPE jsonb USING to_jsonb("proof");--> statement-breakpoint
ALTER TABLE "requests" ALTER COLUMN "proof" SET DATA TYPE jsonb USING to_jsonb("proof");--> statement-breakpoint
-- A change of type would write every post and index again. This touches only the hidden ones.
ALTER TABLE "posts" RENAME COLUMN "hidden_reason" TO "hidden_reason_text";--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "hidden_reason" jsonb;--> statement-breakpoint
UPDATE "posts" SET "hidden_reason" = to_jsonb("hidden_reason_text") WHERE "hidden_reason_text" IS NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" DROP COLUMN "hidden_reason_text";