import type { ServiceName } from "@/db/schema";

/** Each service's name, and where an admin finds what its form asks for. */
export const SERVICE_WORDS: Record<ServiceName, { label: string; help: string }> = {
  mastodon: {
    label: "Mastodon",
    help: "In the planet’s own account, open Preferences, then Development, and make an application with the scope write:statuses.",
  },
  matrix: {
    label: "Matrix",
    help: "Give the planet an account of its own, and join it to a room that is not encrypted.",
  },
  slack: { label: "Slack", help: "Make a Slack app, turn on Incoming Webhooks, and add one for the channel." },
  discord: { label: "Discord", help: "In the channel’s settings, open Integrations, make a webhook and copy its URL." },
  webhook: { label: "Signed webhook", help: "Your own program gets JSON, signed as Standard Webhooks says." },
};
