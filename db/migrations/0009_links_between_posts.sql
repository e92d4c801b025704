CREATE TABLE "post_links" (
	"post_id" bigint NOT NULL,
	"key" text NOT NULL,
	"url" text NOT NULL,
	"label" text NOT NULL,
	CONSTRAINT "post_links_post_id_key_pk" PRIMARY KEY("post_id","key")
);
--> statement-breakpoint
CREATE TABLE "posts_awaiting_links" (
	"post_id" bigint PRIMARY KEY NOT NULL
);
--> statement-breakpoint
ALTER TABLE "post_links" ADD CONSTRAINT "post_links_post_id_posts_id_fk" FOREIGN KEY ("post_id") REFERENCES "public"."posts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "posts_awaiting_links" ADD CONSTRAINT "posts_awaiting_links_post_id_posts_id_fk" FOREIGN KEY ("post_id") REFERENCES "public"."posts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "post_links_key_index" ON "post_links" USING hash ("key");--> statement-breakpoint
INSERT INTO "posts_awaiting_links" SELECT "post_id" FROM "post_bodies";
