import type { ReactNode } from "react";
import { OptionGroup } from "@/components/forms/fields";
import type { Category } from "@/db/schema";

/** Nothing on a planet without categories. */
export function CategoryCheckboxes({ categories, chosen }: { categories: Category[]; chosen?: number[] }): ReactNode {
  const options = categories.map(({ id, name }) => ({ value: id, label: name }));
  return (
    options.length > 0 && (
      <OptionGroup type="checkbox" name="categories" label="Categories" options={options} chosen={chosen} inline />
    )
  );
}
