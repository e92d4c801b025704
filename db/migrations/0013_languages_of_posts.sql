ALTER TABLE "channels" ADD COLUMN "languages" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "blogs" ADD COLUMN "chosen_language" text;--> statement-breakpoint
ALTER TABLE "planet" ADD COLUMN "front_languages" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "stated_language" text;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "detected_language" text;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "chosen_language" text;--> statement-breakpoint
CREATE INDEX "listings_language_river_index" ON "listings" USING btree ("language","placed_at","post_id") WHERE "listings"."shown";--> statement-breakpoint
UPDATE "posts" SET "stated_language" = "language" WHERE "language" IS NOT NULL;
