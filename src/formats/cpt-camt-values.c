/* The texts, amounts and dates of camt, as every version writes them. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "formats/cpt-camt-private.h"

JsonNode *
cpt_camt_find (JsonNode *parent, const char *paths)
{
  JsonNode *found = NULL;

  for (gsize length; parent != NULL && found == NULL && !cpt_text_is_empty (paths);
       paths += length + (paths[length] == '|'))
    {
      length = strcspn (paths, "|");

      g_autofree char *path = g_strndup (paths, length);
      found = cpt_json_get (parent, path);
    }
  return found;
}

const char *
cpt_camt_get_text (JsonNode *parent, const char *paths)
{
  const char *text = cpt_json_get_string (cpt_camt_find (parent, paths), NULL);

  return text != NULL ? text : "";
}

void
cpt_camt_append_text (GString *out, JsonNode *element)
{
  gsize start = out->len;

  for (guint i = 0; i < cpt_json_get_length (element); i++)
    {
      const char *text = cpt_json_get_string (cpt_json_get_item (element, i), NULL);

      if (!cpt_text_is_empty (text))
        g_string_append (out->len > start ? g_string_append_c (out, ' ') : out, text);
    }
  g_strdelimit (out->str + start, "\t\n\r", ' ');
}

const char *
cpt_camt_keep_text (GStringChunk *strings, JsonNode *element)
{
  if (element == NULL)
    return "";

  g_autoptr (GString) text = g_string_new (NULL);
  cpt_camt_append_text (text, element);
  return g_string_chunk_insert (strings, text->str);
}

gboolean
cpt_camt_read_amount (JsonNode *parent, CptMoney *amount, GError **error)
{
  const char *text = cpt_json_get_string (parent, "Amt/#text");
  const char *currency = cpt_json_get_string (parent, "Amt/@Ccy");
  const char *side = cpt_json_get_string (parent, "CdtDbtInd");

  if (text == NULL || currency == NULL || strlen (currency) != 3)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The amount or its currency is missing."));
  if (*text == '-' || (g_strcmp0 (side, "CRDT") != 0 && g_strcmp0 (side, "DBIT") != 0))
    return cpt_fail (error, CPT_ERROR_UNREADABLE,
                     _ ("The amount must have no sign, and be marked CRDT or DBIT."));
  if (!cpt_money_from_decimal (text, currency, amount, error))
    return FALSE;
  if (g_str_equal (side, "DBIT"))
    amount->minor = -amount->minor;
  return TRUE;
}

gboolean
cpt_camt_read_date (JsonNode *choice, CptDate *date, GError **error)
{
  const char *text = cpt_json_get_string (choice, cpt_json_get (choice, "Dt") != NULL ? "Dt" : "DtTm");

  *date = cpt_text_is_empty (text) ? 0 : cpt_date_from_iso (text);
  return *date != 0 || cpt_text_is_empty (text) ||
         cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("“%s” is not a date."), text);
}
