export interface SamplePost {
  title: string | null;
  hoursAgo: number;
  tags: string[];
  html: string;
}

export interface SampleBlog {
  slug: string;
  name: string;
  description: string;
  category: string;
  language: string;
  posts: SamplePost[];
}

/** Made up for the demo. No real blog or person is meant. */
export const SAMPLE_BLOGS: SampleBlog[] = [
  {
    slug: "observatory",
    name: "Sample Observatory",
    description: "A made-up blog about gears and the sky.",
    category: "Astronomy",
    language: "en",
    posts: [
      {
        title: "Why a brass planet runs a little slow",
        hoursAgo: 1,
        tags: ["gears", "mars"],
        html: `<p>A gear has a whole number of teeth, and a year on Mars does not. Every orrery is therefore a set of small, deliberate errors.<sup id="ref-1"><a href="#note-1">1</a></sup></p>
<figure><img src="/orbits.svg" width="1200" height="420" alt="Four planets on their orbits around a sun"><figcaption>The inner planets, not to scale.</figcaption></figure>
<p>The maker’s craft lies in choosing <em>which</em> fraction to be wrong by, and <a href="/releases/0">Gearbox 2.0</a> now does the sums.</p>
<table><tr><th>Planet</th><th>Years</th><th>Teeth</th></tr><tr><td>Mercury</td><td>0.2408</td><td>13 : 54</td></tr><tr><td>Venus</td><td>0.6152</td><td>8 : 13</td></tr><tr><td>Mars</td><td>1.8808</td><td>79 : 42</td></tr></table>
<ol><li id="note-1">Mars drifts by a degree in about seventy years. <a href="#ref-1">↩</a></li></ol>`,
      },
      {
        title: "Kepler’s third law on the back of a napkin",
        hoursAgo: 75,
        tags: ["maths"],
        html: `<p>Measure time in years and distance in Earth orbits, and the whole law is this:</p>
<math display="block"><msup><mi>T</mi><mn>2</mn></msup><mo>=</mo><msup><mi>a</mi><mn>3</mn></msup></math>
<p>A planet four times as far out takes eight times as long.</p>`,
      },
    ],
  },
  {
    slug: "workbench",
    name: "Sample Workbench",
    description: "A made-up blog about small programs.",
    category: "Code",
    language: "en",
    posts: [
      {
        title: "Finding gear ratios in four lines",
        hoursAgo: 5,
        tags: ["python", "gears"],
        html: `<p>The best fraction under a limit comes from a continued fraction, and Python has one built in.</p>
<pre><code class="language-python">from fractions import Fraction

def gears(years: float, most_teeth: int = 60) -&gt; Fraction:
    # The closest ratio that can really be cut
    return Fraction(years).limit_denominator(most_teeth)</code></pre>
<p>For Mars, <code>gears(1.8808)</code> gives 79 and 42 teeth. To chain several, use <a href="/releases/0">the new Gearbox</a>.</p>`,
      },
      {
        title: "A backup is what you have restored",
        hoursAgo: 52,
        tags: ["postgresql"],
        html: `<p>A nightly <code>pg_dump</code> is a hope. Three habits turn it into a backup:</p>
<ul><li>Restore it somewhere else, on a schedule.</li><li>Count the rows on both sides.</li><li>Have someone else follow your notes.</li></ul>`,
      },
    ],
  },
  {
    slug: "notes",
    name: "Sample Field Notes",
    description: "A made-up microblog, whose posts have no titles.",
    category: "Astronomy",
    language: "en",
    posts: [
      {
        title: null,
        hoursAgo: 9,
        tags: [],
        html: "<p>Clear sky at last. Three of Jupiter’s moons in a row, and the fourth hiding, just as <a href='https://example.org/moons'>a timetable of Jupiter’s moons</a> said.</p>",
      },
      {
        title: null,
        hoursAgo: 120,
        tags: [],
        html: "<p>Cloud again. Cleaned the eyepieces and read the star atlas instead.</p>",
      },
    ],
  },
  {
    slug: "releases",
    name: "Sample Release Team",
    description: "A made-up project’s announcements.",
    category: "Code",
    language: "en",
    posts: [
      {
        title: "Gearbox 2.0: smaller, quieter, and easier to build",
        hoursAgo: 28,
        tags: ["release"],
        html: `<p>This release removes more code than it adds.</p><h2>What changed</h2>
<p>Ratios are now exact fractions throughout, so a train of ten gears no longer gathers rounding errors.</p>
<blockquote><p>Old project files open as they are. There is nothing to convert.</p></blockquote>`,
      },
    ],
  },
  {
    slug: "sternwarte",
    name: "Sample Sternwarte",
    description: "Ein erfundenes Blog auf Deutsch.",
    category: "Astronomy",
    language: "de",
    posts: [
      {
        title: "Ein Fernrohr für den Küchentisch",
        hoursAgo: 33,
        tags: ["teleskop"],
        html: "<p>Zwei Linsen, eine Pappröhre und etwas Geduld genügen, um die Krater des Mondes zu sehen, und mit <a href='https://example.org/moons'>dieser Tabelle</a> auch die Monde Jupiters.</p>",
      },
    ],
  },
];

/** Submitted, and left for the demo's moderator. */
export const WAITING_BLOG: SampleBlog = {
  slug: "sundial",
  name: "Sample Sundial",
  description: "A made-up blog that would like to join.",
  category: "Astronomy",
  language: "en",
  posts: [
    {
      title: "Why noon wanders",
      hoursAgo: 14,
      tags: ["time"],
      html: "<p>A sundial and a clock agree on four days a year. In between, they differ by up to a quarter of an hour.</p>",
    },
  ],
};
