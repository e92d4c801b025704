CREATE TABLE "picture_sizes" (
	"url_hash" text PRIMARY KEY NOT NULL,
	"width" integer NOT NULL,
	"height" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "full_texts" (
	"post_id" bigint PRIMARY KEY NOT NULL,
	"article" jsonb,
	"problem" text
);
--> statement-breakpoint
ALTER TABLE "blogs" ADD COLUMN "wants_full_text" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "full_texts" ADD CONSTRAINT "full_texts_post_id_posts_id_fk" FOREIGN KEY ("post_id") REFERENCES "public"."posts"("id") ON DELETE cascade ON UPDATE no action;