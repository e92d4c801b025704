import { existsSync } from "node:fs";
import { resolve } from "node:path";
import ipaddr from "ipaddr.js";
import * as z from "zod";
import { Refusal } from "./refusal";

export type Network = [ipaddr.IPv4 | ipaddr.IPv6, number];

function parseNetwork(text: string): Network {
  if (text.includes("/")) return ipaddr.parseCIDR(text);
  const address = ipaddr.parse(text);
  return [address, address.kind() === "ipv4" ? 32 : 128];
}

const networks = z
  .string()
  .transform((list) => list.split(/[\s,]+/).filter(Boolean))
  .refine((list) => list.every((text) => ipaddr.isValidCIDR(text) || ipaddr.isValid(text)))
  .transform((list) => list.map(parseNetwork))
  .default([])
  .describe("comma-separated addresses or ranges, such as 10.0.0.0/8,fd00::/8");

function isIpv4WithPort(text: string): boolean {
  const [, address = "", port] = /^(.*):(\d+)$/.exec(text) ?? [];
  return z.ipv4().safeParse(address).success && Number(port) > 0 && Number(port) <= 65535;
}

const dnsServer = z.union([z.ipv4(), z.ipv6(), z.string().refine(isIpv4WithPort)]);

const toggle = z.stringbool();
const text = z.string().optional();
const webAddress = z.url({ protocol: /^https?$/ });
const optionalWebAddress = webAddress.optional().describe("an http or https address");
const proxy = z
  .string()
  .transform((address) => (address.includes("://") ? address : `http://${address}`))
  .pipe(webAddress)
  .optional()
  .describe("a proxy's address, such as http://proxy.example.org:3128");

/** Each description completes the sentence "NAME must be …". */
export const settingsSchema = z.object({
  PORT: z.coerce.number().int().min(1).max(65535).default(3000).describe("a whole number from 1 to 65535"),
  HOST: z
    .union([z.ipv4(), z.ipv6(), z.hostname()])
    .default("127.0.0.1")
    .describe("an address to listen on, such as 127.0.0.1 or 0.0.0.0"),
  ORRERY_URL: webAddress
    .refine((address) => URL.canParse(address) && new URL(address).pathname === "/")
    .optional()
    .describe("an http or https address with no path, such as https://planet.example.org"),
  ORRERY_DATA_DIR: z.string().default("orrery-data"),
  ORRERY_MESSAGES_DIR: z
    .string()
    .refine(existsSync)
    .optional()
    .describe("a folder that holds one folder for each language"),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//)
    .optional()
    .describe("an address such as postgres://user:password@host:5432/database"),
  ORRERY_ALLOW_NETWORKS: networks,
  ORRERY_DNS_SERVERS: z
    .string()
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(dnsServer).min(1))
    .optional()
    .describe("comma-separated addresses of DNS resolvers, such as 10.0.0.2,127.0.0.1:5353"),
  ORRERY_TRUSTED_PROXIES: networks,
  ORRERY_OFFLINE: toggle.default(false).describe("on or off"),
  ORRERY_SCHEDULE: toggle.default(true).describe("on or off"),
  ORRERY_LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(z.enum(["debug", "info", "warn", "error", "silent"]))
    .default("info")
    .describe("debug, info, warn, error or silent"),
  ORRERY_PICTURE_CACHE_MB: z.coerce.number().int().min(1).default(512).describe("a whole number of megabytes"),
  ORRERY_METRICS_TOKEN: text,
  CRON_SECRET: text,
  AUTH_SECRET: text,
  SMTP_URL: z
    .url({ protocol: /^smtps?$/ })
    .optional()
    .describe("an address such as smtp://user:password@mail.example.org:587"),
  ORRERY_DECISION_MAIL_SECONDS: z.coerce
    .number()
    .int()
    .min(0)
    .max(3600)
    .default(15)
    .describe("a whole number of seconds, up to 3600"),
  MAIL_FROM: z
    .string()
    .regex(/^[^\r\n]+@[^\r\n]+$/)
    .optional()
    .describe("a mail address, such as Planet <planet@example.org>"),
  AUTH_GITHUB_ID: text,
  AUTH_GITHUB_SECRET: text,
  AUTH_GITHUB_URL: optionalWebAddress,
  AUTH_GITLAB_ID: text,
  AUTH_GITLAB_SECRET: text,
  AUTH_GITLAB_URL: optionalWebAddress,
  AUTH_OIDC_ISSUER: optionalWebAddress,
  AUTH_OIDC_ID: text,
  AUTH_OIDC_SECRET: text,
  AUTH_OIDC_NAME: text,
  HTTPS_PROXY: proxy,
  HTTP_PROXY: proxy,
  NO_PROXY: text,
});

type Settings = z.infer<typeof settingsSchema>;
type SettingName = keyof Settings;
type Environment = Record<string, string | undefined>;

/** `ORRERY_URL` is an origin with no trailing slash, and `ORRERY_DATA_DIR` is absolute. */
export type Config = Settings & { ORRERY_URL: string };

const NEEDED_TOGETHER: SettingName[][] = [
  ["AUTH_GITHUB_ID", "AUTH_GITHUB_SECRET"],
  ["AUTH_GITLAB_ID", "AUTH_GITLAB_SECRET"],
  ["AUTH_OIDC_ISSUER", "AUTH_OIDC_ID", "AUTH_OIDC_SECRET"],
];

function readValue(environment: Environment, name: string): string | undefined {
  // By convention the proxy settings are also spelled in lower case.
  const value = environment[name] || (name.endsWith("_PROXY") ? environment[name.toLowerCase()] : undefined);
  return value?.trim() || undefined;
}

function ownAddress({ HOST, PORT }: Settings): string {
  const host = HOST === "0.0.0.0" || HOST === "::" ? "127.0.0.1" : HOST;
  return `http://${host.includes(":") ? `[${host}]` : host}:${PORT}`;
}

export function parseConfig(environment: Environment): Config {
  const names = settingsSchema.keyof().options;
  const result = settingsSchema.safeParse(
    Object.fromEntries(names.map((name) => [name, readValue(environment, name)])),
  );
  if (!result.success) {
    // The value is left out of the message because it may hold a password.
    const bad = names.filter((name) => result.error.issues.some((issue) => issue.path[0] === name));
    throw new Refusal(bad.map((name) => `${name} must be ${settingsSchema.shape[name].description}.`).join("\n"));
  }
  const settings = result.data;
  for (const group of NEEDED_TOGETHER) {
    const given = group.find((name) => settings[name]);
    const missing = group.find((name) => !settings[name]);
    if (given && missing) throw new Refusal(`${missing} must be set when ${given} is.`);
  }
  return {
    ...settings,
    ORRERY_URL: new URL(settings.ORRERY_URL ?? ownAddress(settings)).origin,
    ORRERY_DATA_DIR: resolve(settings.ORRERY_DATA_DIR),
  };
}

let current: Config | undefined;

export function config(): Config {
  current ??= parseConfig(process.env);
  return current;
}
