CREATE TABLE "failed_mail" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" integer,
	"kind" text NOT NULL,
	"recipient" text NOT NULL,
	"subject" text NOT NULL,
	"body" text NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"last_error" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"link_expires_at" timestamp (3) with time zone,
	"failed_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "outbox" ADD COLUMN "link_expires_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "moderation_log" ADD COLUMN "subject_user_id" integer;--> statement-breakpoint
ALTER TABLE "failed_mail" ADD CONSTRAINT "failed_mail_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
UPDATE "outbox" SET "link_expires_at" = "created_at" + CASE "subject"
  WHEN 'Reset your password' THEN interval '1 hour'
  WHEN 'Confirm your new address' THEN interval '1 day'
  WHEN 'Confirm your address' THEN interval '3 days'
END WHERE "kind" = 'account';--> statement-breakpoint
-- The one change that the log allows is that a private entry forgets a person who has deleted their account.
DROP TRIGGER moderation_log_append_only ON "moderation_log";--> statement-breakpoint
CREATE TRIGGER moderation_log_append_only BEFORE DELETE ON "moderation_log"
  FOR EACH ROW EXECUTE FUNCTION refuse_log_change();--> statement-breakpoint
CREATE TRIGGER moderation_log_unchanging BEFORE UPDATE ON "moderation_log"
  FOR EACH ROW WHEN (OLD."is_public" OR current_setting('orrery.forgetting', true) IS DISTINCT FROM 'on')
  EXECUTE FUNCTION refuse_log_change();
