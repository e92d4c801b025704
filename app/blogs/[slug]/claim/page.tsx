import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ProofHelp } from "@/components/blogs/proof-help";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { PageHeading } from "@/components/page";
import { phrase, sentences } from "@/lib/base/messages/wording";
import { proofTokens } from "@/lib/membership/ownership-proof";
import { blogRiver } from "@/lib/rivers/rivers";
import { signedInActor } from "@/lib/web/request/guard";
import { type PageInput, readParam } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { claim } from "./actions";

export const generateMetadata = titled("submit.claimTitle");

export default async function ClaimPage(input: PageInput<"slug">): Promise<ReactNode> {
  const t = await currentTranslator();
  const actor = await signedInActor();
  const { id, slug, name, ownerId } = (await blogRiver(await readParam(input, "slug"))) ?? notFound();
  const disputed = ownerId !== null && ownerId !== actor.id;
  return (
    <>
      <PageHeading
        title={t("submit.claimHeading", { name })}
        lead={t.say(sentences(phrase("submit.publishMark"), disputed && phrase("submit.claimIsDisputed")))}
      />
      <Form action={claim} hidden={{ id, slug }}>
        <ProofHelp tokens={proofTokens(actor)} />
        <Button look="primary">{t("submit.lookForProof")}</Button>
      </Form>
    </>
  );
}
