ALTER TABLE "read_marks" ADD COLUMN "by_hand" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "readers" ADD COLUMN "mark_passed" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "readers" ADD COLUMN "oldest_first" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "readers" ADD COLUMN "whole_planet_through" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "readers" ADD COLUMN "visit_through" bigint;--> statement-breakpoint
ALTER TABLE "readers" ADD COLUMN "last_visit_through" bigint;--> statement-breakpoint
ALTER TABLE "readers" ADD COLUMN "visited_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "readers" ADD COLUMN "undo_other_post_ids" bigint[] DEFAULT '{}' NOT NULL;