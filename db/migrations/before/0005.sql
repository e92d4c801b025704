-- Migrations from here on copy and rewrite every body, which takes minutes on a large planet, while nothing is served.
-- So the bodies are set aside, and those migrations meet an empty table. The migration "packed_bodies" takes over from there.
ALTER TABLE "post_bodies" RENAME TO "plain_bodies";
ALTER TABLE "plain_bodies" RENAME CONSTRAINT "post_bodies_pkey" TO "plain_bodies_pkey";
ALTER TABLE "plain_bodies" RENAME CONSTRAINT "post_bodies_post_id_posts_id_fk" TO "plain_bodies_post_id_posts_id_fk";
ALTER INDEX "post_bodies_cleaner_version_index" RENAME TO "plain_bodies_cleaner_version_index";
CREATE TABLE "post_bodies" (LIKE "plain_bodies", PRIMARY KEY ("post_id"));
