import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Follow } from "@/app/_river/follow";
import { Button } from "@/components/forms/button";
import { TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { PostLanguage } from "@/components/manage/language";
import { PostModeration } from "@/components/moderation/post-moderation";
import { Notice } from "@/components/notice";
import { PageHeading, Section } from "@/components/page";
import { SubjectRow } from "@/components/river/subject-row";
import { postPath } from "@/lib/base/paths";
import { isModerator } from "@/lib/base/permissions";
import { headlineOf } from "@/lib/base/text/headline";
import { allCategories } from "@/lib/blogs/categories";
import { postLanguageChoice } from "@/lib/membership/edit-language";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { readerOf } from "@/lib/readers/preferences";
import { subjectsOf } from "@/lib/readers/subjects";
import { explainTimelineMatch } from "@/lib/readers/timeline";
import { loadPost } from "@/lib/rivers/shown-posts";
import { signedInActor } from "@/lib/web/request/guard";
import { type PageInput, parseId } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { hide, recategorise, report, saveLanguage } from "./actions";

export const generateMetadata = titled("manage.postOptions");

export default async function PostOptionsPage({ params }: PageInput<"id">): Promise<ReactNode> {
  const t = await currentTranslator();
  const actor = await signedInActor();
  const post = (await loadPost(parseId((await params).id))) ?? notFound();
  const language = await postLanguageChoice(actor, post.id);
  return (
    <>
      <PageHeading title={t("manage.postOptions")} lead={<a href={postPath(post)}>{headlineOf(post, t)}</a>} />
      <Notice>{t.say(await explainTimelineMatch(actor, await readerOf(actor), post.id))}</Notice>
      <Section title={t("manage.followOrMute")} lead={t("manage.followOrMuteLead")}>
        <ul className="rows">
          {subjectsOf(post).map((subject) => (
            <SubjectRow key={subject.kind + subject.name} subject={subject}>
              <Follow kind={subject.kind} name={subject.name} />
            </SubjectRow>
          ))}
        </ul>
      </Section>
      {language && (
        <PostLanguage
          post={post}
          chosen={language.chosen}
          action={saveLanguage}
          reasons={language.owned ? undefined : await listSavedReasons(actor)}
        />
      )}
      {isModerator(actor) && (
        <PostModeration
          post={post}
          categories={await allCategories()}
          reasons={await listSavedReasons(actor)}
          actions={{ hide, recategorise }}
        />
      )}
      <Section title={t("manage.reportPost")} lead={t("manage.reportPostLead")}>
        <Form action={report} hidden={{ id: post.id }}>
          <TextArea name="problem" label={t("manage.whatIsWrong")} required />
          <Button>{t("manage.sendReport")}</Button>
        </Form>
      </Section>
    </>
  );
}
