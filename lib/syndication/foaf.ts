import { blogPath } from "@/lib/base/paths";
import { loadPlanet } from "@/lib/planet/settings";
import { allMembers, type Member } from "@/lib/rivers/directory";
import { absolute } from "./channel";
import { element, type Markup, text, xmlDocument } from "./xml";

const FOAF_NAMESPACES = {
  "xmlns:rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  "xmlns:rdfs": "http://www.w3.org/2000/01/rdf-schema#",
  "xmlns:foaf": "http://xmlns.com/foaf/0.1/",
  "xmlns:rss": "http://purl.org/rss/1.0/",
  "xmlns:dc": "http://purl.org/dc/elements/1.1/",
};

function foafMember(blog: Member): Markup {
  const feed = element("rdfs:seeAlso", {}, element("rss:channel", { "rdf:about": blog.feedUrl }));
  const site = element(
    "foaf:Document",
    { "rdf:about": blog.siteUrl ?? absolute(blogPath(blog)) },
    text("dc:title", blog.name),
    feed,
  );
  return element(
    "foaf:member",
    {},
    element("foaf:Agent", {}, text("foaf:name", blog.name), element("foaf:weblog", {}, site)),
  );
}

export async function membersFoaf(): Promise<string> {
  const group = element("foaf:Group", {}, [
    text("foaf:name", (await loadPlanet()).name),
    element("foaf:homepage", { "rdf:resource": absolute("/") }),
    (await allMembers()).map(foafMember),
  ]);
  return xmlDocument(element("rdf:RDF", FOAF_NAMESPACES, group));
}
