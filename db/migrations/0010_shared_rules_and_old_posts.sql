ALTER TABLE "blogs" ADD COLUMN "exempt_from_planet" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "blogs" ADD COLUMN "exempt_from_category_ids" integer[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "blogs" ADD COLUMN "awaits_judging" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "blogs" ADD COLUMN "older_posts" jsonb;--> statement-breakpoint
ALTER TABLE "blogs" ADD COLUMN "older_posts_due_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "categories" ADD COLUMN "rules" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "uploaded_lists" ADD COLUMN "choices" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "planet" ADD COLUMN "rules" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "listings" ADD COLUMN "out_of_category_ids" integer[];--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "out_of_category_ids" integer[];--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "imported_from" text;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "hidden_on_old_planet" boolean DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX "posts_guid_index" ON "posts" USING hash ("guid");