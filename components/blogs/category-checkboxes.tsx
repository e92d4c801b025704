import type { ReactNode } from "react";
import { OptionGroup } from "@/components/forms/fields";
import type { Category } from "@/db/schema";
import { useTranslator } from "@/lib/web/request/translator";

/** Nothing on a planet without categories. */
export function CategoryCheckboxes({ categories, chosen }: { categories: Category[]; chosen?: number[] }): ReactNode {
  const t = useTranslator();
  const options = categories.map(({ id, name }) => ({ value: id, label: name }));
  return (
    options.length > 0 && (
      <OptionGroup
        type="checkbox"
        name="categories"
        label={t("submit.categories")}
        options={options}
        chosen={chosen}
        inline
      />
    )
  );
}
