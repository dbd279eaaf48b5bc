/* Decodes a 04 record that has been checked, with the 05 records after it. */

#include <string.h>

#include "formats/cpt-cfonb-private.h"

#define CONTENT_START 49
#define SECOND_HALF 84
#define CONTENT_END 118

static gboolean
is_among (const char *qualifier, const char *list)
{
  return strlen (qualifier) == 3 && qualifier[1] != ' ' && strstr (list, qualifier) != NULL;
}

static gboolean
has_letter (const CptFixedRecord *record, guint first, guint last)
{
  for (guint column = first; column <= last; column++)
    if (cpt_fixed_record_at (record, column) != ' ' &&
        g_unichar_isalpha (cpt_fixed_record_get_char (record, column)))
      return TRUE;
  return FALSE;
}

/* An older layout has no qualifier: its text starts in the reserved zone. Zeros, dashes or a date there are
 * no text. */
static gboolean
is_unqualified (const CptFixedRecord *record)
{
  if (cpt_fixed_record_is_blank (record, 41, 45, '0') || cpt_fixed_record_is_blank (record, 41, 45, '-'))
    return FALSE;
  if (has_letter (record, 41, 45))
    return TRUE;
  if (cpt_cfonb_get_date (record, 43) != 0)
    return FALSE;

  g_autofree char *qualifier = cpt_fixed_record_dup (record, 46, 48);
  return g_str_equal (cpt_detail_kind_find (qualifier)->word, "other");
}

static void
append_decimal (GString *out, gint64 digits, guint decimals)
{
  g_string_append_printf (out, "%0*" G_GINT64_FORMAT, decimals + 1, digits);
  if (decimals > 0)
    g_string_insert_c (out, out->len - decimals, '.');
}

/* MMO and FEE: a currency, its decimals, an unsigned amount, and for MMO maybe a rate. */
static gboolean
append_amount (const CptFixedRecord *record, const char *qualifier, GString *out)
{
  gint64 decimals = cpt_fixed_record_get_number (record, 52, 52);
  gint64 amount = cpt_fixed_record_get_number (record, 53, 66);
  gint64 rate_decimals = cpt_fixed_record_get_number (record, 67, 68);
  gint64 rate = cpt_fixed_record_get_number (record, 69, 79);

  if (decimals < 0 || amount < 0)
    return FALSE;
  g_string_append_c (g_string_append (out, qualifier), '\t');
  append_decimal (out, amount, decimals);
  cpt_fixed_record_append (record, 49, 51, g_string_append_c (out, ' '));
  g_string_append_c (out, '\t');
  if (rate > 0 && rate_decimals >= 0)
    append_decimal (out, rate, rate_decimals);
  g_string_append_c (out, '\n');
  return TRUE;
}

/* The other party is the payer of a credit and the beneficiary of a debit, but banks differ. */
static guint
rank_party (const char *qualifier, gboolean is_credit)
{
  if (g_str_equal (qualifier, "NPY"))
    return is_credit ? 3 : 2;
  if (g_str_equal (qualifier, "NBE"))
    return is_credit ? 2 : 3;
  return g_str_equal (qualifier, "NOM");
}

/* LC2 goes on from the last column of LCC, in the middle of a word if need be. */
static void
add_remittance (const CptFixedRecord *record, gboolean is_sequel, GString *out)
{
  if (!is_sequel && out->len > 0)
    g_string_append_c (out, ' ');
  cpt_fixed_record_append_raw (record, CONTENT_START, CONTENT_END, out);
  while (out->len > 1 && out->str[out->len - 1] == ' ' && out->str[out->len - 2] == ' ')
    out->len--;
  out->str[out->len] = '\0';
}

static void
add_detail (const CptFixedRecord *record, CptMovementBuffer *buffer, guint *party_rank)
{
  GString *details = buffer->texts[CPT_TEXT_DETAILS];
  char qualifier[16] = "";
  CptMoney repeated;

  if (is_unqualified (record) || cpt_fixed_record_get_number (record, 43, 48) >= 0)
    {
      guint last = cpt_cfonb_get_amount (record, &repeated) != CPT_CFONB_NO_AMOUNT ? 81 : CONTENT_END;

      cpt_fixed_record_append_detail (record, "", is_unqualified (record) ? 41 : CONTENT_START, last + 1,
                                      last, details);
      return;
    }

  gsize start = details->len;
  cpt_fixed_record_append (record, 46, 48, details);
  g_strlcpy (qualifier, details->str + start, sizeof qualifier);
  g_string_truncate (details, start);

  if (!is_among (qualifier, "MMO  FEE") || !append_amount (record, qualifier, details))
    cpt_fixed_record_append_detail (
        record, qualifier, CONTENT_START,
        is_among (qualifier, "IPY  IBE  IPO  IBU  RCN  REF  RUM") ? SECOND_HALF : CONTENT_END + 1,
        CONTENT_END, details);
  if (is_among (qualifier, "LCC  LC2"))
    add_remittance (record, qualifier[2] == '2', buffer->texts[CPT_TEXT_REMITTANCE]);

  guint rank = rank_party (qualifier, buffer->data.amount.minor >= 0);
  if (rank > *party_rank && !cpt_fixed_record_is_blank (record, CONTENT_START, CONTENT_END, ' '))
    {
      *party_rank = rank;
      cpt_fixed_record_append (record, CONTENT_START, CONTENT_END,
                               g_string_truncate (buffer->texts[CPT_TEXT_COUNTERPARTY], 0));
    }
}

void
cpt_cfonb_decode (const CptMovementSource *source, gsize offset, CptMovementBuffer *buffer)
{
  CptMovementData *data = &buffer->data;
  GString **texts = buffer->texts;
  CptFixedRecord record;
  guint party_rank = 0;

  cpt_fixed_record_init (&record, &source->text, offset);
  cpt_fixed_record_next (&record);
  cpt_cfonb_get_amount (&record, &data->amount);
  data->booking_date = cpt_cfonb_get_date (&record, 35);
  data->value_date = cpt_cfonb_get_date (&record, 43);
  if (buffer->wants_only_dates)
    return;
  data->is_exempt = cpt_fixed_record_at (&record, 89) == '1';
  data->is_unavailable = cpt_fixed_record_at (&record, 90) == '1';
  cpt_fixed_record_append (&record, 8, 11, texts[CPT_TEXT_BANK_CODE]);
  cpt_fixed_record_append (&record, 33, 34, texts[CPT_TEXT_CODE]);
  cpt_fixed_record_append (&record, 49, 79, texts[CPT_TEXT_LABEL]);
  cpt_fixed_record_append (&record, 105, 120, texts[CPT_TEXT_REFERENCE]);
  if (!cpt_fixed_record_is_blank (&record, 41, 42, '0'))
    cpt_fixed_record_append (&record, 41, 42, texts[CPT_TEXT_REJECT_CODE]);
  if (!cpt_fixed_record_is_blank (&record, 82, 88, '0'))
    cpt_fixed_record_append (&record, 82, 88, texts[CPT_TEXT_ENTRY_NUMBER]);

  for (; cpt_fixed_record_next (&record) && cpt_fixed_record_at (&record, 2) == '0' + CPT_CFONB_DETAIL;
       data->n_details++)
    add_detail (&record, buffer, &party_rank);
  g_string_truncate (texts[CPT_TEXT_REMITTANCE], strlen (g_strstrip (texts[CPT_TEXT_REMITTANCE]->str)));
}
