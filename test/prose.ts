/** A few sentences in each language, long enough for the detector to be sure. */
export const PROSE = {
  en: "We walked up the hill after dinner and watched the moon rise over the old houses, until it became too cold to stay.",
  de: "Wir sind nach dem Essen auf den Hügel gestiegen und haben den Mond über den alten Häusern aufgehen sehen, bis es zu kalt wurde.",
  es: "Después de cenar subimos a la colina y vimos salir la luna sobre las casas viejas, hasta que hizo demasiado frío para quedarnos.",
  pt: "Depois do jantar subimos a colina e vimos a lua nascer sobre as casas antigas, até que ficou frio demais para continuarmos lá.",
  id: "Setelah makan malam kami mendaki bukit dan melihat bulan terbit di atas rumah-rumah tua, sampai udara menjadi terlalu dingin.",
  uk: "Після вечері ми піднялися на пагорб і дивилися, як місяць сходить над старими будинками, доки не стало надто холодно.",
  he: "אחרי ארוחת הערב עלינו על הגבעה וראינו את הירח עולה מעל הבתים הישנים, עד שנעשה קר מדי.",
  ja: "夕食のあとで丘に登り、古い家々の上に月が昇るのを眺めていましたが、寒くなったので帰りました。",
  zh: "晚饭以后我们爬上了小山，看着月亮从那些老房子上面升起来，直到天气太冷才回家。",
};
