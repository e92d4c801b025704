CREATE TABLE "post_pictures" (
	"post_id" bigint NOT NULL,
	"name" text NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "post_pictures_post_id_name_pk" PRIMARY KEY("post_id","name")
);
--> statement-breakpoint
ALTER TABLE "post_pictures" ADD CONSTRAINT "post_pictures_post_id_post_bodies_post_id_fk" FOREIGN KEY ("post_id") REFERENCES "public"."post_bodies"("post_id") ON DELETE cascade ON UPDATE no action;