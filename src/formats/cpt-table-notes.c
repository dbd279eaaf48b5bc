#include "formats/cpt-table-notes.h"

#include <string.h>

#include "core/cpt-text.h"

/* A longer line is prose. */
#define MAX_NOTE_LENGTH 1000
#define MAX_SUMMARY_LENGTH 80

#define OPENING                                                                                              \
  "\\b(ancien|initial|inicial|precedent|anterieur|anterior|debut|depart|ouverture|apertura|inicio|opening|starting|beginning|previous|brought|b/f|veille|(?<!solde )a nouveau)\\b"
#define MONTHS                                                                                               \
  "janvier|fevrier|mars|avril|mai|juin|juillet|aout|septembre|octobre|novembre|decembre|enero|febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|diciembre|january|february|march|april|may|june|july|august|september|october|november|december"
/* A payer may write these after "Solde" too. */
#define DOUBTFUL_WORDS "compte|cuenta|account|\\d+|" MONTHS
#define SUMMARY_WORDS                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                             \
  "au|du|de|des|d|en|le|la|a|al|del|el|at|as|of|on|the|for|et|y|and|eur|euros|ancien|nouveau|nuevo|initial|inicial|final|precedent|anterieur|anterior|debut|fin|ouverture|cloture|apertura|inicio|cierre|opening|closing|starting|beginning|ending|previous|new|brought|carried|forward|crediteur|debiteur|acreedor|deudor|comptable|contable|actuel|actual|disponible|intermediaire|reporter|periode|periodo|period|jour|journee|dia|day|mois|mes|month|page|pagina|general|operations|mouvements|movimientos|operaciones|transactions|debits?|credits?|cargos|abonos|debe|haber|fecha|date|arrete|reporte|report|veille|ledger|[bc]/f|usd|gbp|chf|(au|al|at|on|of) \\d\\d?(er)? (de )?(" MONTHS \
  ")"
#define SUMMARY_HEADS                                                                                        \
  "solde|saldo|balance|total|totaux|totales|totals|subtotal|sous total|suma y sigue|a nouveau|(brought|carried) forward|report de solde"

static GRegex *
get_date_regex (void)
{
  static GRegex *date;

  return cpt_regex_keep (&date, "(" CPT_DATE_PATTERN ")(?:" CPT_TIME_PATTERN ")?");
}

char *
cpt_remove_dates (const char *text)
{
  return g_regex_replace_literal (get_date_regex (), text, -1, 0, ";", 0, NULL);
}

/* Asked of every movement, so most labels must be turned down without a pattern. */
static gboolean
may_be_summary (const char *label)
{
  static const char *const stems[] = { "sold", "sald", "bala", "tota", "suma" };
  static const char *const starts[] = { "report",  "a nouveau", "à nouveau", "À nouveau",
                                        "brought", "carried",   "cumul" };

  for (guint i = 0; i < G_N_ELEMENTS (starts); i++)
    if (g_ascii_tolower (*label) == *starts[i] &&
        g_ascii_strncasecmp (label, starts[i], strlen (starts[i])) == 0)
      return strlen (label) <= MAX_SUMMARY_LENGTH;
  for (const char *p = label; (p = strpbrk (p, "sSbBtT")) != NULL && p - label < 16; p++)
    for (guint i = 0; i < G_N_ELEMENTS (stems); i++)
      if (g_ascii_tolower (*p) == *stems[i] && g_ascii_strncasecmp (p, stems[i], 4) == 0)
        return strlen (label) <= MAX_SUMMARY_LENGTH;
  return FALSE;
}

/* "SOLDE FACTURE 12" and "TOTAL ENERGIES" are movements: every word must be one of a summary's. */
CptSummary
cpt_judge_label (const char *label)
{
  static GRegex *bare, *worded, *doubtful;

  if (!may_be_summary (label))
    return CPT_SUMMARY_NONE;

  g_autofree char *folded = g_strdelimit (cpt_text_fold (label), "'()", ' ');
  g_autofree char *text = g_strdelimit (cpt_remove_dates (folded), "-", ' ');
  if (cpt_cell_matches (&bare, "^(solde|saldo|balance|total)\\W*$", folded))
    return CPT_SUMMARY_MAYBE;
  if (cpt_cell_matches (&worded,
                        "^\\W*((" SUMMARY_WORDS ") ){0,2}(" SUMMARY_HEADS ")(\\W+(" SUMMARY_WORDS "))*\\W*$",
                        text))
    return CPT_SUMMARY_SURE;
  return cpt_cell_matches (
             &doubtful,
             "^\\W*(report|cumul|" SUMMARY_HEADS ")(\\W+(" SUMMARY_WORDS "|" DOUBTFUL_WORDS "))*\\W*$", text)
             ? CPT_SUMMARY_MAYBE
             : CPT_SUMMARY_NONE;
}

gboolean
cpt_tells_of_opening (const char *folded)
{
  static GRegex *opening;

  return cpt_cell_matches (&opening, OPENING, folded);
}

char *
cpt_table_join_row (CptTable *table, guint row)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
    {
      const char *cell = cpt_table_get_text (table, row, column);

      if (*cell != '\0' && text->len + strlen (cell) <= MAX_NOTE_LENGTH)
        g_string_append_printf (text, "%s%s", text->len > 0 ? ";" : "", cell);
    }
  g_string_replace (text, " / ", "/", 0);
  return cpt_text_fold (text->str);
}

GPtrArray *
cpt_find_dates (const char *text)
{
  GPtrArray *dates = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (get_date_regex (), text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    g_ptr_array_add (dates, g_match_info_fetch (match, 1));
  return dates;
}
