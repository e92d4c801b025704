import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import type { Person } from "@/lib/accounts/people";
import type { FormAction } from "@/lib/web/form-state";

export function RoleForm({ person, action }: { person: Person; action: FormAction }): ReactNode {
  return (
    <Form action={action} hidden={{ person: person.id }} className="flex flex-wrap items-center gap-x-2">
      {/* React applies a select's default only when it mounts. */}
      <select
        key={person.role}
        name="role"
        aria-label={`Role of ${person.name}`}
        defaultValue={person.role}
        className="input w-auto"
      >
        <option value="reader">Reader</option>
        <option value="moderator">Moderator</option>
        <option value="admin">Admin</option>
      </select>
      <Button>Set role</Button>
    </Form>
  );
}
