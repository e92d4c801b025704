import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ProofHelp } from "@/components/blogs/proof-help";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { PageHeading } from "@/components/page";
import { proofTokens } from "@/lib/membership/ownership-proof";
import { blogRiver } from "@/lib/rivers/rivers";
import { signedInActor } from "@/lib/web/request/guard";
import { type PageInput, readParam } from "@/lib/web/request/params";
import { claim } from "./actions";

export const metadata: Metadata = { title: "Prove that a blog is yours" };

export default async function ClaimPage(input: PageInput<"slug">): Promise<ReactNode> {
  const actor = await signedInActor();
  const { id, slug, name, ownerId } = (await blogRiver(await readParam(input, "slug"))) ?? notFound();
  const disputed = ownerId !== null && ownerId !== actor.id;
  return (
    <>
      <PageHeading
        title={`Prove that ${name} is yours`}
        lead={`Publish one of these marks, then let the planet look. You can remove it afterwards.${disputed ? " The blog has an owner here, so a moderator then decides." : ""}`}
      />
      <Form action={claim} hidden={{ id, slug }}>
        <ProofHelp tokens={proofTokens(actor)} />
        <Button look="primary">Look for my proof</Button>
      </Form>
    </>
  );
}
