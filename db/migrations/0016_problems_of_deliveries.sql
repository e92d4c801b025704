ALTER TABLE "deliveries" ADD COLUMN "problem" jsonb;--> statement-breakpoint
ALTER TABLE "deliveries" DROP COLUMN "note";