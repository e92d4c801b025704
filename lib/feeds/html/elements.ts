export function names(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/));
}

export const VOID = names("area base br col embed hr img input link meta param source track wbr");
export const HEADINGS = names("h1 h2 h3 h4 h5 h6");

/** Elements that end a paragraph. */
export const BLOCKS = names(`address article aside blockquote caption center dd details dir div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre section summary
  table tbody td tfoot th thead tr ul xmp`);

const INLINE = names(`a abbr acronym b bdi bdo big br cite code del dfn em font i img ins kbd mark q rp rt ruby
  s samp small span strike strong sub sup time tt u var wbr`);

/** Nothing inside these is for a reader of the post. */
export const UNSEEN = names(`script style template title head svg select textarea button datalist map canvas dialog
  noembed noframes applet annotation annotation-xml`);

/** Whether a name, in any case, is one of the elements that authors write text with. */
export function isTextTag(name: string): boolean {
  return INLINE.has(name.toLowerCase()) || BLOCKS.has(name.toLowerCase());
}
