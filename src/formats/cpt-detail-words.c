#include "formats/cpt-detail-words.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-locale.h"
#include "formats/cpt-statement-codes.h"

static gboolean
is_given (const char *text)
{
  return text != NULL && *text != '\0';
}

static const CptChoice *
find_kind (const char *qualifier)
{
  return cpt_detail_kind_find (qualifier != NULL ? qualifier : "");
}

char *
cpt_movement_detail_name (const char *qualifier)
{
  const CptChoice *kind = find_kind (qualifier);

  if (g_str_equal (kind->word, "other") && is_given (qualifier))
    return g_strdup_printf ("%s (%s)", cpt_translate (kind->label), qualifier);
  return g_strdup (cpt_translate (kind->label));
}

/* @text: "1250.00 USD". @rate: (nullable). Returns: (nullable): NULL when @text is something else. */
static char *
describe_amount (const char *text, const char *rate)
{
  g_auto (GStrv) words = g_strsplit (text, " ", 2);
  CptMoney money;

  if (g_strv_length (words) != 2 || strlen (words[1]) != 3 ||
      !cpt_money_from_decimal (words[0], words[1], &money, NULL))
    return NULL;

  g_autofree char *amount = cpt_format_money (&money);
  if (!is_given (rate))
    return g_steal_pointer (&amount);

  const CptMoney sample = { 0, "EUR", 2 };
  g_autofree char *zero = cpt_format_typed_money (&sample);
  g_autofree char *local_rate = g_strdelimit (g_strdup (rate), ".", strchr (zero, ',') != NULL ? ',' : '.');
  return g_strdup_printf (_ ("%s at the rate of %s"), amount, local_rate);
}

char *
cpt_movement_detail_describe (const char *qualifier, const char *text, const char *complement)
{
  const char *kind = find_kind (qualifier)->word;

  if (!is_given (text) || (g_str_equal (kind, "rcn") && g_str_equal (text, "NOTPROVIDED")))
    return g_strdup (complement != NULL ? complement : "");

  char *amount =
      g_str_equal (kind, "mmo") || g_str_equal (kind, "fee") ? describe_amount (text, complement) : NULL;
  return amount != NULL ? amount : g_strjoin (" · ", text, is_given (complement) ? complement : NULL, NULL);
}
