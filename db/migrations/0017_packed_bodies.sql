CREATE TABLE "packed_bodies" (
	"post_id" bigint PRIMARY KEY NOT NULL,
	"original_type" text NOT NULL,
	"original_base" text NOT NULL,
	"html" text NOT NULL,
	"cleaner_version" integer NOT NULL,
	"original" bytea NOT NULL
);--> statement-breakpoint
-- The original is compressed already.
ALTER TABLE "packed_bodies" ALTER "original" SET STORAGE EXTERNAL;--> statement-breakpoint
ALTER TABLE "packed_bodies" ADD CONSTRAINT "packed_bodies_post_id_posts_id_fk" FOREIGN KEY ("post_id") REFERENCES "public"."posts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "packed_bodies_cleaner_version_index" ON "packed_bodies" USING btree ("cleaner_version");--> statement-breakpoint
ALTER TABLE "post_pictures" DROP CONSTRAINT "post_pictures_post_id_post_bodies_post_id_fk";--> statement-breakpoint
ALTER TABLE "post_pictures" ADD CONSTRAINT "post_pictures_post_id_posts_id_fk" FOREIGN KEY ("post_id") REFERENCES "public"."posts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
-- before/0005.sql made this table, unless the database was already past it.
CREATE TABLE IF NOT EXISTS "plain_bodies" (
	"post_id" bigint PRIMARY KEY NOT NULL CONSTRAINT "plain_bodies_post_id_posts_id_fk" REFERENCES "public"."posts"("id") ON DELETE cascade,
	"original" text NOT NULL,
	"original_type" text NOT NULL,
	"original_base" text NOT NULL,
	"html" text NOT NULL,
	"words" text,
	"cleaner_version" integer NOT NULL
);--> statement-breakpoint
CREATE INDEX IF NOT EXISTS "plain_bodies_cleaner_version_index" ON "plain_bodies" USING btree ("cleaner_version");--> statement-breakpoint
ALTER TABLE "plain_bodies" ALTER "words" DROP NOT NULL;--> statement-breakpoint
-- The bodies that were set aside wait for their index and their links. The posts are far quicker to read than they are.
INSERT INTO "unindexed_posts" ("post_id") SELECT "id" FROM "posts" WHERE "expired_at" IS NULL AND EXISTS (SELECT FROM "plain_bodies");--> statement-breakpoint
INSERT INTO "posts_awaiting_links" SELECT "id" FROM "posts" WHERE "expired_at" IS NULL AND EXISTS (SELECT FROM "plain_bodies");--> statement-breakpoint
ANALYZE "unindexed_posts", "posts_awaiting_links";--> statement-breakpoint
-- Bodies stored since then join them. A body moves on when it is cleaned again, so all count as outdated.
INSERT INTO "plain_bodies" ("post_id", "original", "original_type", "original_base", "html", "cleaner_version")
SELECT "post_id", "original", "original_type", "original_base", "html", 0 FROM "post_bodies";--> statement-breakpoint
DROP TABLE "post_bodies";--> statement-breakpoint
-- These words are gone within minutes, so compressing them would only slow a refresh down.
ALTER TABLE "unindexed_posts" ALTER "words" SET STORAGE EXTERNAL, SET (toast_tuple_target = 8160);--> statement-breakpoint
CREATE VIEW "public"."post_bodies" AS (
  select post_id, html, cleaner_version, original_type, original_base, original as packed_original, null::text as plain_original
  from packed_bodies
  union all select post_id, html, cleaner_version, original_type, original_base, null::bytea, original from plain_bodies);--> statement-breakpoint
CREATE VIEW "public"."waiting_words" AS (
  select post_id, coalesce(waiting.words, (select words from plain_bodies where post_id = waiting.post_id)) as words
  from unindexed_posts waiting);