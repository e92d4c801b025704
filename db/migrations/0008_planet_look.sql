CREATE TABLE "stylesheets" (
	"id" text PRIMARY KEY NOT NULL,
	"css" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "planet" ADD COLUMN "header_links" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "planet" ADD COLUMN "wide_logo_id" text;--> statement-breakpoint
ALTER TABLE "planet" ADD COLUMN "stylesheet_id" text;--> statement-breakpoint
ALTER TABLE "planet" ADD COLUMN "draft_stylesheet_id" text;--> statement-breakpoint
ALTER TABLE "planet" ADD COLUMN "previous_stylesheet_id" text;--> statement-breakpoint
ALTER TABLE "planet" ADD COLUMN "robots_lines" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "planet" ADD CONSTRAINT "planet_wide_logo_id_images_id_fk" FOREIGN KEY ("wide_logo_id") REFERENCES "public"."images"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "planet" ADD CONSTRAINT "planet_stylesheet_id_stylesheets_id_fk" FOREIGN KEY ("stylesheet_id") REFERENCES "public"."stylesheets"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "planet" ADD CONSTRAINT "planet_draft_stylesheet_id_stylesheets_id_fk" FOREIGN KEY ("draft_stylesheet_id") REFERENCES "public"."stylesheets"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "planet" ADD CONSTRAINT "planet_previous_stylesheet_id_stylesheets_id_fk" FOREIGN KEY ("previous_stylesheet_id") REFERENCES "public"."stylesheets"("id") ON DELETE no action ON UPDATE no action;