import type { ServiceName } from "@/db/schema";
import { discord } from "./discord";
import { mastodon } from "./mastodon";
import { matrix } from "./matrix";
import type { Service } from "./service";
import { slack } from "./slack";
import { webhook } from "./webhook";

export const SERVICES: Record<ServiceName, Service> = { mastodon, matrix, slack, discord, webhook };
