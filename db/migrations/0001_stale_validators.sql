ALTER TABLE "blogs" ADD COLUMN "full_fetch_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "blogs" ADD COLUMN "stale_validators_at" timestamp (3) with time zone;