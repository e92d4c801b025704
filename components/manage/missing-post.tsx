import type { ReactNode } from "react";
import { FindForm } from "@/components/forms/find-form";
import { Notice } from "@/components/notice";
import { Section } from "@/components/page";
import type { Refusal } from "@/lib/base/refusal";
import type { Answer } from "@/lib/membership/missing-post";

const HEADINGS: Record<Answer["verdict"], string> = {
  shown: "Shown.",
  duplicate: "A duplicate.",
  filtered: "Filtered.",
  held: "Held.",
  hidden: "Hidden.",
  withdrawn: "Withdrawn.",
  expired: "Expired.",
  suspended: "Suspended.",
  stopped: "Not being checked.",
  failing: "The feed is failing.",
  unchecked: "Not checked yet.",
  "not-in-feed": "Not in the feed.",
};

interface Props {
  path: string;
  address: string | undefined;
  result?: Answer;
  refusal?: Refusal;
}

export function MissingPost({ path, address, result, refusal }: Props): ReactNode {
  return (
    <Section id="missing" title="Why is my post missing?">
      <FindForm
        action={`${path}#missing`}
        // A browser does not ask again for the address that it shows, if that has a fragment.
        hidden={{ asked: String(Date.now()) }}
        name="post"
        label="The post’s address"
        defaultValue={address}
        problem={refusal?.message}
        inputMode="url"
        required
        button="Find out"
        inPlace
      />
      {result && (
        <Notice tone={result.path ? "good" : "warn"}>
          <strong>{HEADINGS[result.verdict]}</strong> {result.explanation}{" "}
          {result.path && <a href={result.path}>See it on the planet</a>}
        </Notice>
      )}
    </Section>
  );
}
