#include "formats/cpt-table-hints.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "record/cpt-draft.h"

const CptChoice cpt_hint_date_orders[] = {
  { "day-first", NULL, N_ ("Day, then month") },
  { "month-first", NULL, N_ ("Month, then day") },
  { NULL },
};

const CptChoice cpt_hint_decimal_marks[] = {
  { "comma", NULL, N_ ("Comma: 1.234,50") },
  { "point", NULL, N_ ("Point: 1,234.50") },
  { NULL },
};

void
cpt_hint_check_currency (CptDraft *draft, const CptField *field)
{
  g_autofree char *code = g_ascii_strup (cpt_record_get_text (cpt_draft_get_record (draft), field->name), -1);

  if (!cpt_currency_is_known (code))
    cpt_draft_refuse (draft, field->name, _ ("“%s” is not a currency code, such as EUR."), code);
}

gboolean
cpt_hints_ask (gpointer hints, const char *hint, GError **error, const char *format, ...)
{
  const CptChoice *choices = cpt_record_get_field (hints, hint)->choices;
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *question = g_strdelimit (g_strdup_vprintf (format, arguments), "\n", ' ');
  va_end (arguments);

  g_autofree char *way =
      choices != NULL
          ? g_strdup_printf (_ ("Answer in the window’s preview, or with --set %s=%s or --set %s=%s."), hint,
                             choices[0].word, hint, choices[1].word)
      : g_str_has_suffix (hint, "-column")
          ? g_strdup_printf (_ ("Answer in the window’s preview, or with --set %s=LETTER."), hint)
          : g_strdup_printf (_ ("Answer in the window’s preview, or with --set %s=NAME."), hint);
  cpt_fail (error, CPT_ERROR_AMBIGUOUS, "%s\n%s", question, way);
  if (error != NULL)
    cpt_error_set_detail (*error, CPT_DETAIL_FIELD, hint);
  return FALSE;
}

gboolean
cpt_hints_choose_column (gpointer hints, const char *hint, CptTable *table, guint header,
                         CptColumnMatch *match, GError **error)
{
  const char *name = cpt_record_get_text (hints, hint);

  match->is_chosen = name != NULL;
  if (name == NULL || g_str_equal (name, CPT_HINT_NO_COLUMN))
    return TRUE;
  match->column = cpt_column_find (table, header, name);
  return match->column != CPT_NO_COLUMN ||
         cpt_hints_ask (hints, hint, error, _ ("The table has no single column “%s”. Which one is “%s”?"),
                        name, cpt_field_get_label (cpt_record_get_field (hints, hint)));
}

gboolean
cpt_hints_check_rival (gpointer hints, const char *hint, CptTable *table, guint header, CptColumnMatch *match,
                       GError **error)
{
  if (match->rival == CPT_NO_COLUMN)
    return TRUE;

  g_autofree char *one = cpt_column_describe (table, header, match->column);
  g_autofree char *other = cpt_column_describe (table, header, match->rival);
  match->column = match->rival = CPT_NO_COLUMN;
  return cpt_hints_ask (hints, hint, error, _ ("Two columns could be “%s”: %s and %s. Which one is it?"),
                        cpt_field_get_label (cpt_record_get_field (hints, hint)), one, other);
}

gboolean
cpt_table_fail (CptTable *table, guint row, const char *hint, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), cpt_table_get_line (table, row), text);
  if (error != NULL)
    cpt_error_set_detail (*error, CPT_DETAIL_FIELD, hint);
  return FALSE;
}

void
cpt_hints_answer (CptDraft *draft, const char *field, const char *value)
{
  gboolean is_side = g_str_equal (field, "debit-column") || g_str_equal (field, "credit-column");

  /* Debits and credits take the place of one amount. */
  if (is_side && g_strcmp0 (value, CPT_HINT_NO_COLUMN) != 0)
    cpt_draft_set_text (draft, "amount-column", "");
  cpt_draft_set_text (draft, field, value != NULL ? value : "");
}
