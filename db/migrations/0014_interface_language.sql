ALTER TABLE "planet" ADD COLUMN "interface_language" text DEFAULT 'en' NOT NULL;--> statement-breakpoint
ALTER TABLE "planet" ADD COLUMN "translations" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "readers" ADD COLUMN "interface_language" text;--> statement-breakpoint
ALTER TABLE "readers" ADD COLUMN "browser_language" text;