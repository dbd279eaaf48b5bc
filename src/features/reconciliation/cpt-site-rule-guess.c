#include "features/reconciliation/cpt-site-rule-guess.h"

#include "core/cpt-text.h"
#include "features/reconciliation/engine/cpt-site-rule-test.h"

#define MAX_WORDS 4
#define MAX_NAME_LENGTH 80
/* In minor units. */
#define MAX_ROUNDING 5

/* Whether next month's label will have it too. */
static gboolean
is_stable (const char *word)
{
  static GRegex *changing;
  g_autofree char *folded = cpt_text_fold (word);

  return !g_regex_match (
      cpt_regex_keep (
          &changing,
          "[0-9]|^.?$|^(janv?|janvier|fevr?|fevrier|mars?|avr|avril|mai|juin|juil|juillet|aout|sept?|septembre|oct|octobre|nov|"
          "novembre|dec|decembre|ene|enero|feb|febrero|marzo|abr|abril|mayo?|jun|junio|jul|julio|ago|agosto|septiembre|"
          "octubre|noviembre|dic|diciembre)$"),
      folded, 0, NULL);
}

static char *
dup_stable_words (const char *label)
{
  static GRegex *gaps;
  g_auto (GStrv) words = g_regex_split (cpt_regex_keep (&gaps, "[^\\p{L}\\p{N}]+"), label, 0);
  GString *kept = g_string_new (NULL);
  guint n_kept = 0;

  for (char **word = words; *word != NULL && n_kept < MAX_WORDS; word++)
    if (is_stable (*word))
      g_string_append_printf (kept, "%s%s", n_kept++ > 0 ? " " : "", *word);
  return g_string_free (kept, FALSE);
}

/* Returns: (nullable) */
static const char *
guess_category (const CptItem *movement)
{
  /* The tax on a fee names both. Each is also a family of operations. */
  static const struct
  {
    const char *category, *pattern;
  } signs[] = {
    { "taxes", "\\b(tva|iva|taxes?|impots?|impuestos?|retencion)\\b" },
    { "interest", "\\b(interets?|agios|intereses)\\b" },
    { "fees", "\\b(frais|commissions?|cotisation|comision|comisiones|gastos|cuota)\\b" },
  };
  g_autofree char *label = cpt_text_fold (cpt_item_get_text (movement, CPT_ITEM_LABEL));

  for (guint i = 0; i < G_N_ELEMENTS (signs); i++)
    if (g_str_equal (cpt_item_get_family (movement), signs[i].category) ||
        g_regex_match_simple (signs[i].pattern, label, 0, 0))
      return signs[i].category;
  return NULL;
}

CptDraft *
cpt_site_rule_guess (CptBoard *board, guint32 movement)
{
  const CptItem *item = cpt_items_get (cpt_board_get_items (board), movement);
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), movement);
  CptMoney difference =
      cpt_items_make_money (cpt_board_get_items (board), item->account, ABS (group.difference));
  g_autofree char *words = dup_stable_words (cpt_item_get_text (item, CPT_ITEM_LABEL));
  g_autofree char *name = g_utf8_substring (words, 0, MIN (g_utf8_strlen (words, -1), MAX_NAME_LENGTH));
  CptDraft *draft = cpt_draft_new (CPT_TYPE_SITE_RULE);
  CptSiteRule *rule = cpt_draft_get_record (draft);

  cpt_record_set_text (rule, "name", name);
  cpt_record_set_text (rule, "currency", difference.currency);
  cpt_record_set_text (rule, "words", words);
  if (*words == '\0')
    cpt_record_set_text (rule, "counterparty", cpt_item_get_text (item, CPT_ITEM_COUNTERPARTY));
  if (!g_str_equal (cpt_item_get_family (item), "other"))
    cpt_record_set_text (rule, "family", cpt_item_get_family (item));
  if (item->amount != 0)
    cpt_record_set_text (rule, "direction", item->amount > 0 ? "in" : "out");
  cpt_record_set_text (rule, "category", guess_category (item));
  if (group.rule == CPT_BY_OTHER_AMOUNT && !group.has_rival)
    {
      cpt_money_normalize (&difference);
      cpt_record_set_money (rule, "limit", &difference);
      cpt_record_set_text (rule, "category", difference.minor <= MAX_ROUNDING ? "rounding" : "fees");
    }
  cpt_draft_mark_pristine (draft);
  return draft;
}
