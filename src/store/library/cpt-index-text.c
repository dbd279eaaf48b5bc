#include "store/library/cpt-index-text.h"

#include <string.h>

#include "core/cpt-text.h"

#define SCALE_DECIMALS 4
/* A batch may have thousands of texts. */
#define MOST_COMPARED 1024

void
cpt_index_append_text (GString *out, const char *text)
{
  g_autofree char *folded = g_str_is_ascii (text) ? NULL : cpt_text_fold (text);
  const char *from = folded != NULL ? folded : text;
  gsize length = out->len;

  g_string_set_size (out, length + strlen (from));
  for (; *from != '\0'; from++)
    if ((guchar) *from > ' ' && *from != '-' && *from != '\'' && *from != '.' && *from != '/')
      out->str[length++] = (char) (*from >= 'A' && *from <= 'Z' ? *from - 'A' + 'a' : *from);
  g_string_truncate (out, length);
}

/* Formats repeat a text in several fields; once is enough to find it. */
static void
append_unless_there (GString *out, gsize start, const char *text)
{
  gsize end = out->len;

  if (*text == '\0')
    return;
  cpt_index_append_text (out, text);
  if (memmem (out->str + start, MIN (end - start, MOST_COMPARED), out->str + end, out->len - end) != NULL)
    g_string_truncate (out, end);
  else
    g_string_append_c (out, '\n');
}

/* In control characters, so that no word finds it by its digits. */
void
cpt_index_append_amount (GString *out, gint64 scaled, gboolean with_sign)
{
  g_string_append_c (out, '\x01');
  for (guint64 rest = ABS (scaled); rest > 0; rest /= 10)
    g_string_append_c (out, (char) (0x10 + rest % 10));
  g_string_append_c (out, '\x02');
  if (with_sign)
    g_string_append_c (out, scaled < 0 ? '\x03' : '\x04');
}

static void
append_parts (GString *out, gsize start, const CptMovementData *movement)
{
  g_autofree char *parts = g_strdup (movement->parts);
  CptPartData part;
  CptMoney amount;

  for (char *cursor = parts; cpt_movement_parts_next (&cursor, &part);)
    {
      const char *texts[] = { part.counterparty, part.remittance, part.reference, part.account };

      for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
        append_unless_there (out, start, texts[i]);
      if (cpt_money_from_decimal (part.amount, movement->amount.currency, &amount, NULL))
        cpt_index_append_amount (out, cpt_index_scale (amount.minor, amount.decimals), TRUE);
      g_string_append_c (out, '\n');
    }
}

void
cpt_index_append_movement (GString *out, const CptMovementData *movement)
{
  const char *lines[] = { [CPT_LINE_LABEL] = movement->label,
                          [CPT_LINE_COUNTERPARTY] = movement->counterparty,
                          [CPT_LINE_REFERENCE] = movement->reference };
  g_autofree char *details = g_strdup (movement->details);
  gsize start = out->len;
  const char *parts[3];

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      cpt_index_append_text (out, lines[i]);
      g_string_append_c (out, '\n');
    }
  append_unless_there (out, start, movement->entry_number);
  append_unless_there (out, start, movement->remittance);
  for (char *cursor = details; cpt_movement_details_next (&cursor, parts);)
    {
      append_unless_there (out, start, parts[1]);
      append_unless_there (out, start, parts[2]);
    }
  if (*movement->parts != '\0')
    append_parts (out, start, movement);
}

gint64
cpt_index_scale (gint64 minor, guint decimals)
{
  static const gint64 powers[] = { 1, 10, 100, 1000, 10000, 100000 };
  gint64 scaled;

  if (decimals > SCALE_DECIMALS)
    return minor / powers[MIN (decimals - SCALE_DECIMALS, G_N_ELEMENTS (powers) - 1)];
  if (__builtin_mul_overflow (minor, powers[SCALE_DECIMALS - decimals], &scaled))
    return minor < 0 ? -G_MAXINT64 : G_MAXINT64;
  return MAX (scaled, -G_MAXINT64);
}
