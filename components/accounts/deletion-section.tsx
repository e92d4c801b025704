import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { OptionGroup } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { Profile } from "@/lib/accounts/profile";
import type { FormAction } from "@/lib/web/form-state";
import { CurrentPasswordField } from "./fields";

const FATES = [
  { value: "stay", label: "Stay on the planet, without an owner" },
  { value: "keep", label: "Leave the planet, and keep its posts here" },
  { value: "remove", label: "Leave the planet, and remove its posts" },
];

export function DeletionSection({ profile, action }: { profile: Profile; action: FormAction }): ReactNode {
  return (
    <Section
      id="delete"
      title="Delete your account"
      lead="Your follows, saved posts, submissions and reports go with it. The moderation log keeps its entries."
    >
      <Form action={action}>
        {profile.blogs.map(({ id, name }) => (
          <OptionGroup key={id} type="radio" name={`blog-${id}`} label={`What should “${name}” do?`} options={FATES} />
        ))}
        {profile.hasPassword && <CurrentPasswordField />}
        <OptionGroup
          type="checkbox"
          name="understood"
          label="Are you sure?"
          options={[{ value: "yes", label: "I understand that this cannot be undone" }]}
        />
        <Button look="danger">Delete account</Button>
      </Form>
    </Section>
  );
}
