import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  action: FormAction;
  providers: { id: string; name: string }[];
  next: string;
}

export function ProviderButtons({ action, providers, next }: Props): ReactNode {
  const t = useTranslator();
  if (providers.length === 0) return null;
  return (
    <Form action={action} hidden={{ next }} className="mt-8 grid gap-3 border-t border-line pt-8">
      {providers.map(({ id, name }) => (
        <Button key={id} name="provider" value={id}>
          {t("account.continueWith", { name })}
        </Button>
      ))}
    </Form>
  );
}
