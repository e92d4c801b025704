import type account from "@/messages/en/account.json";
import type admin from "@/messages/en/admin.json";
import type announce from "@/messages/en/announce.json";
import type browser from "@/messages/en/browser.json";
import type common from "@/messages/en/common.json";
import type feeds from "@/messages/en/feeds.json";
import type mail from "@/messages/en/mail.json";
import type manage from "@/messages/en/manage.json";
import type moderation from "@/messages/en/moderation.json";
import type moving from "@/messages/en/moving.json";
import type reading from "@/messages/en/reading.json";
import type search from "@/messages/en/search.json";
import type site from "@/messages/en/site.json";
import type submit from "@/messages/en/submit.json";

interface Catalogues {
  account: typeof account;
  admin: typeof admin;
  announce: typeof announce;
  browser: typeof browser;
  common: typeof common;
  feeds: typeof feeds;
  mail: typeof mail;
  manage: typeof manage;
  moderation: typeof moderation;
  moving: typeof moving;
  reading: typeof reading;
  search: typeof search;
  site: typeof site;
  submit: typeof submit;
}

/** A catalogue's name and a key in it, such as `site.signIn`. The English files say which exist. */
export type MessageKey = { [Name in keyof Catalogues]: `${Name}.${keyof Catalogues[Name] & string}` }[keyof Catalogues];

/** The messages that scripts use, which are the only ones that a browser is sent. */
export type BrowserMessageKey = Extract<MessageKey, `browser.${string}`>;
