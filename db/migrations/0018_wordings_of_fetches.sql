ALTER TABLE "blogs" ALTER COLUMN "flag_reason" SET DATA TYPE jsonb USING to_jsonb("flag_reason");--> statement-breakpoint
ALTER TABLE "blogs" ALTER COLUMN "last_error" SET DATA TYPE jsonb USING to_jsonb("last_error");--> statement-breakpoint
ALTER TABLE "fetches" ALTER COLUMN "message" SET DATA TYPE jsonb USING to_jsonb("message");--> statement-breakpoint
ALTER TABLE "planet" ALTER COLUMN "hub_problem" SET DATA TYPE jsonb USING to_jsonb("hub_problem");--> statement-breakpoint
ALTER TABLE "full_texts" ALTER COLUMN "problem" SET DATA TYPE jsonb USING to_jsonb("problem");--> statement-breakpoint
-- A change of type would write every post and index again. This touches only the filtered ones.
ALTER TABLE "posts" RENAME COLUMN "filtered_by" TO "filtered_by_text";--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "filtered_by" jsonb;--> statement-breakpoint
UPDATE "posts" SET "filtered_by" = to_jsonb("filtered_by_text") WHERE "filtered_by_text" IS NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" DROP COLUMN "filtered_by_text";--> statement-breakpoint
ALTER TABLE "hub_subscriptions" ALTER COLUMN "problem" SET DATA TYPE jsonb USING to_jsonb("problem");