import type { BlogServer } from "@/test/blog-server";
import type { Fields } from "./client";
import { publish } from "./feeds";
import { PASSWORD } from "./furnish";
import { EVERYONE, MANAGERS, MODERATORS, SIGNED_IN, type Who } from "./routes";

interface Options {
  /** For an action that stores nothing here: the refusal or message of those who get past the permission check. */
  says?: RegExp;
  /** SQL that gives the action something to change. */
  given?: string;
}

type Row = [who: readonly Who[], fields: Fields, options?: Options];

const SECOND_SIGN_IN = "00000000-0000-4000-8000-000000000002";
const FAILED_MAIL = {
  given:
    "insert into failed_mail (kind, recipient, subject, body) values ('account', 'reader@example.org', 'News', '')",
};
const STYLED = {
  given: `with added as (insert into stylesheets values ('sheet', 'p {}') returning id)
    update planet set stylesheet_id = added.id, draft_stylesheet_id = added.id from added`,
};
const OWNERS_TOKEN = {
  given: `insert into access_tokens (id, user_id, name, token_hash)
    select 1000, id, 'Phone', 'hash' from users where name = 'Test owner'`,
};
const DEAD_LINK = { says: /link has expired/ };
const NO_PROVIDER = { says: /does not use that provider/ };

/** Every Server Action, who may use it, and a form that it accepts on the furnished planet. */
export function actionTable(blog: BlogServer): Record<string, Row> {
  const { url: address } = publish(blog, "Newcomer", ["Hello"]);
  const outline = `<outline text="Field Notes" xmlUrl="${blog.origin}/field-notes/feed.xml"/>`;
  const opml = `<opml><body>${outline}<outline text="Newcomer" xmlUrl="${address}"/></body></opml>`;
  const [list, reason] = [new Blob([opml]), "A reason"];
  const account = { name: "Test newcomer", email: "newcomer@example.org", password: PASSWORD };
  const held = { id: 1, verdict: "release", throughId: 1000 };
  return {
    "signup#createAccount": [EVERYONE, account],
    "signin#signInByPassword": [EVERYONE, { email: "reader@example.org", password: PASSWORD }],
    "signin#signInByProvider": [EVERYONE, { provider: "oidc" }, NO_PROVIDER],
    "signin#signOut": [["suspended", ...SIGNED_IN], {}],
    "reset#askForResetLink": [EVERYONE, { email: "reader@example.org" }],
    "reset#chooseNewPassword": [EVERYONE, { token: "guess", password: PASSWORD }, DEAD_LINK],
    "confirm#confirm": [EVERYONE, { token: "guess" }, DEAD_LINK],
    "setup#createAdmin": [EVERYONE, { token: "guess", ...account }, DEAD_LINK],
    "unsubscribe#stopMail": [EVERYONE, { token: "1.decision.guess" }, { says: /link is incomplete/ }],

    // A visitor's language and view are kept in cookies.
    "_language#switchLanguage": [SIGNED_IN, { language: "en" }],
    "_river#switchView": [SIGNED_IN, { view: "teasers" }],
    "_river#readOrSave": [SIGNED_IN, { mark: "save:2" }],
    "_river#changeFollowOrMute": [SIGNED_IN, { kind: "blog", name: 1, stance: "mute" }],
    "_river#followFromPost": [SIGNED_IN, { follow: "mute:1" }],
    "_river#undoFollow": [SIGNED_IN, { change: "none:mute:0:blog:1" }],
    // Anyone may read a post, and that changes nothing.
    "_river#unfoldPost": [[], { id: 1 }],
    "timeline#switchOrder": [SIGNED_IN, { order: "oldest" }],
    "timeline#followTicked": [SIGNED_IN, { blogs: 1 }],
    "timeline#followUploaded": [SIGNED_IN, { list }],
    "timeline#markAll": [SIGNED_IN, { through: 1000 }],
    "timeline#undoMarkAll": [SIGNED_IN, {}, { given: "update readers set undo_read_through = 0" }],
    "account/apps#makeToken": [SIGNED_IN, { name: "Phone" }],
    "account/apps#revoke": [["owner"], { id: 1000 }, OWNERS_TOKEN],
    "account/filters#chooseLanguages": [SIGNED_IN, { languages: "en" }],
    "account/filters#muteWord": [SIGNED_IN, { name: "soup" }],

    "account/reading#setPreferences": [SIGNED_IN, { theme: "dark", digest: "daily" }],
    "account/reading#setPrivateFeed": [SIGNED_IN, {}],
    "account/profile#changeAddress": [SIGNED_IN, { email: account.email, currentPassword: PASSWORD }],
    "account/profile#deleteOwnAccount": [SIGNED_IN, {}, { says: /Tick this box to delete/ }],

    "account/profile#saveProfile": [SIGNED_IN, account],
    "account/profile#sendConfirmationAgain": [SIGNED_IN, {}, { says: /link is on its way/ }],
    "account/security#link": [SIGNED_IN, { provider: "oidc" }, NO_PROVIDER],
    "account/security#unlink": [SIGNED_IN, { provider: "oidc" }, NO_PROVIDER],
    "account/security#savePassword": [SIGNED_IN, { currentPassword: PASSWORD, password: `${PASSWORD} too` }],
    "account/security#signOutElsewhere": [
      SIGNED_IN,
      {},
      { given: "insert into sign_ins (user_id) select id from users" },
    ],
    "submit#submit": [SIGNED_IN, { feedUrl: address, name: "Newcomer" }],
    "posts/[id]/options#report": [SIGNED_IN, { id: 1, problem: "Spam" }],
    "blogs/[slug]/claim#claim": [SIGNED_IN, { id: 3, slug: "fading" }],

    "account#withdraw": [["owner"], { id: 3 }],
    "account/security#signOutThere": [
      ["owner"],
      { signIn: SECOND_SIGN_IN },
      { given: `insert into sign_ins (id, user_id) select '${SECOND_SIGN_IN}', owner_id from blogs where id = 1` },
    ],
    "blogs/[slug]/manage#leavePlanet": [["owner"], { id: 1, posts: "remove" }],
    "blogs/[slug]/manage#requestAddress": [["owner"], { id: 1, address }],

    "blogs/[slug]/manage#addFilter": [MANAGERS, { id: 1, value: "comets", reason }],
    "blogs/[slug]/manage#fetchOlderPosts": [
      MANAGERS,
      { id: 1, reason },
      { given: "update blogs set last_post_at = now(), flag_reason = null, hand_picked_by = null where id = 1" },
    ],
    "blogs/[slug]/manage#exempt": [MODERATORS, { id: 1, exempt: "on", reason }],
    "blogs/[slug]/manage#removeFilter": [MANAGERS, { id: 1, filter: "exclude:tag:food", reason }],
    "blogs/[slug]/manage#check": [MANAGERS, { id: 1 }],
    "blogs/[slug]/manage#hideOrShow": [MANAGERS, { hide: 1, reason }],
    "blogs/[slug]/manage#optOut": [MANAGERS, { id: 1, optedOut: "on", reason }],
    "blogs/[slug]/manage#saveAppearance": [MANAGERS, { id: 1, name: "Renamed", reason }],
    "blogs/[slug]/manage#saveLanguage": [MANAGERS, { id: 1, language: "en", reason }],
    "blogs/[slug]/manage#setFullText": [MANAGERS, { id: 1, change: "on", reason }],
    "blogs/[slug]/manage#setState": [MANAGERS, { id: 1, change: "pause", reason }],
    "blogs/[slug]/manage#settleHeld": [MANAGERS, held],
    "blogs/[slug]/manage#setHandPicking": [MANAGERS, { id: 1, handPicked: "on", reason }],
    "moderate#settleHeld": [MANAGERS, held],
    "moderate/blogs#changeTicked": [MANAGERS, { ticked: 1, change: "pause", reason }],
    "posts/[id]/options#hide": [MANAGERS, { id: 1, slug: "field-notes", reason }],

    "blogs/[slug]/manage#saveSettings": [MODERATORS, { id: 1, address, reason }],
    "posts/[id]/options#saveLanguage": [MANAGERS, { id: 1, language: "en", reason }],
    "posts/[id]/options#recategorise": [MODERATORS, { id: 1 }],
    "moderate#decideOne": [MODERATORS, { id: 3, verdict: "approved" }],
    "moderate#decideTicked": [MODERATORS, { ticked: 3, verdict: "rejected", reason }],
    "moderate#settleReport": [MODERATORS, { id: 2, verdict: "dismiss" }],
    "moderate/blogs#addBlog": [MODERATORS, { address, reason }],
    "blogs/[slug]/manage#leaveNote": [MODERATORS, { id: 1, note: "Watch this one" }],
    "moderate#settleTickedReports": [MODERATORS, { ticked: 2, verdict: "hide", reason }],
    "moderate#settleLook": [
      MODERATORS,
      { id: 1, verdict: "revert" },
      { given: "insert into former_looks (blog_id, name) values (1, 'Old notes')" },
    ],
    "moderate#undoDecisions": [MODERATORS, { decisions: 1, reason }],
    "moderate/bars#bar": [MODERATORS, { site: "spam.example", reason }],
    "moderate/bars#lift": [MODERATORS, { id: 1 }, { given: "insert into bars values (1, 'spam.example', 1)" }],
    "moderate/people#changeSuspension": [MODERATORS, { person: 2, change: "suspend", reason }],
    "moderate/reasons#addReason": [MODERATORS, { reason }],
    "moderate/reasons#removeReason": [MODERATORS, { id: 1 }],

    "admin#savePlanet": [["admin"], { name: "Renamed", accent: "#336699", timeZone: "UTC", view: "full" }],
    "admin#sendTest": [["admin"], {}, { says: /no mail server to test/ }],
    "admin#sendAgain": [["admin"], { mail: "all" }, FAILED_MAIL],
    "admin#dismissMail": [["admin"], {}, FAILED_MAIL],
    "admin/languages#save": [["admin"], { language: "en", "description-de": "Sterne" }],
    "admin/stylesheet#save": [["admin"], { css: "p {}", step: "publish" }],
    "admin/stylesheet#discardDraft": [["admin"], {}, STYLED],
    "admin/stylesheet#goBack": [["admin"], {}, STYLED],
    "admin/announcements#save": [["admin"], { id: 1, service: "slack", name: "Renamed" }],
    "admin/announcements#sendTest": [["admin"], { id: 1 }],
    "admin/announcements#remove": [["admin"], { id: 1 }],
    "admin/announcements#saveHub": [["admin"], { hubUrl: `${blog.origin}/hub` }],
    "admin/categories#save": [["admin"], { name: "Comets" }],
    "admin/categories#remove": [["admin"], { id: 1 }],
    "admin/rules#add": [["admin"], { value: "comets" }],
    "admin/rules#remove": [["admin"], { filter: "require:tag:comets" }],
    "admin/import#upload": [["admin"], { list }],
    "admin/import#settle": [
      ["admin"],
      { verdict: "import" },
      { given: `insert into uploaded_lists select id, '${opml}' from users` },
    ],
    "admin/people#saveRole": [["admin"], { person: 2, role: "admin" }],
    "admin/people#saveSignUpMode": [["admin"], { mode: "closed" }],
  };
}
