import { Command, Option } from "commander";
import { ROLES, type Role } from "@/lib/base/permissions";
import { readPassword } from "./read-password";

async function add(email: string, { name, role }: { name: string; role: Role }): Promise<void> {
  const [{ parseInput }, { createUser, newUserSchema }, { withDatabase }] = await Promise.all([
    import("@/lib/base/fields"),
    import("@/lib/accounts/users"),
    import("@/db/open"),
  ]);
  const account = parseInput(newUserSchema, { email, name, password: await readPassword() });
  const user = await withDatabase(() => createUser({ ...account, role, confirmed: true }));
  console.log(`Added ${user.email} as ${user.role}.`);
}

async function setPassword(email: string): Promise<void> {
  const [{ setPasswordAsOperator }, { withDatabase }] = await Promise.all([
    import("@/lib/accounts/password-change"),
    import("@/db/open"),
  ]);
  const password = await readPassword();
  await withDatabase(() => setPasswordAsOperator(email, password), { existing: true });
  console.log("The password is set, and the account is signed out everywhere. Its tokens are revoked.");
}

async function makeToken(email: string, options: { name: string; readOnly?: true; moderator?: true }): Promise<void> {
  const [{ parseInput }, { createTokenAsOperator, newTokenSchema }, { withDatabase }] = await Promise.all([
    import("@/lib/base/fields"),
    import("@/lib/accounts/access-tokens"),
    import("@/db/open"),
  ]);
  const wanted = parseInput(newTokenSchema, { ...options, moderates: options.moderator });
  console.log(await withDatabase(() => createTokenAsOperator(email, wanted), { existing: true }));
}

const PASSWORD_HELP = "\nThe password is read from standard input, or asked for on a terminal.";

export const userCommand = new Command("user").description("Add an account, set its password or make it a token.");

userCommand
  .command("add")
  .description("Create a confirmed account.")
  .argument("<email>", "its mail address")
  .requiredOption("--name <name>", "the person's name")
  .addOption(new Option("--role <role>", "what it may do").choices(ROLES).default("reader"))
  .addHelpText("after", PASSWORD_HELP)
  .action(add);

userCommand
  .command("password")
  .description("Set an account's password and end its sign-ins and tokens.")
  .argument("<email>", "its mail address")
  .addHelpText("after", PASSWORD_HELP)
  .action(setPassword);

userCommand
  .command("token")
  .description("Make a token for a reader app or the REST API, and print it.")
  .argument("<email>", "the account's mail address")
  .requiredOption("--name <name>", "what the token is for")
  .option("--read-only", "it can change nothing")
  .option("--moderator", "it has the account's powers as a moderator")
  .action(makeToken);
