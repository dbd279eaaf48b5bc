/* Decodes a 22 record that has been checked, with the 23 and 24 records after it. */

#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-norma43-private.h"

#define WIDTH 80
#define TEXT_START 5
#define HOLDER_WIDTH 26

static const struct
{
  CptNorma43Layout layout;
  guint sequence;
  const char *qualifier;
  guint first, split, last;
} sepa_fields[] = {
  { CPT_NORMA43_SEPA_TRANSFER, 1, "NPY", 5, 71, 70 },  { CPT_NORMA43_SEPA_TRANSFER, 1, "IPY", 71, 81, 80 },
  { CPT_NORMA43_SEPA_TRANSFER, 2, "RCN", 5, 40, 39 },  { CPT_NORMA43_SEPA_TRANSFER, 2, "NPO", 40, 81, 80 },
  { CPT_NORMA43_SEPA_TRANSFER, 3, "LCC", 13, 81, 80 }, { CPT_NORMA43_SEPA_TRANSFER, 3, "", 5, 9, 12 },
  { CPT_NORMA43_SEPA_TRANSFER, 4, "LC2", 5, 81, 80 },  { CPT_NORMA43_SEPA_TRANSFER, 5, "LIB", 5, 81, 80 },
  { CPT_NORMA43_SEPA_DEBIT, 1, "NBE", 9, 81, 80 },     { CPT_NORMA43_SEPA_DEBIT, 1, "", 5, 9, 8 },
  { CPT_NORMA43_SEPA_DEBIT, 2, "IBE", 5, 40, 39 },     { CPT_NORMA43_SEPA_DEBIT, 2, "RUM", 40, 81, 80 },
  { CPT_NORMA43_SEPA_DEBIT, 3, "LCC", 13, 81, 80 },    { CPT_NORMA43_SEPA_DEBIT, 3, "", 5, 9, 12 },
  { CPT_NORMA43_SEPA_DEBIT, 4, "LC2", 5, 81, 80 },     { CPT_NORMA43_SEPA_DEBIT, 5, "RCN", 5, 40, 39 },
  { CPT_NORMA43_SEPA_DEBIT, 5, "NPY", 40, 81, 80 },
};

/* The two halves are two texts, or one that runs across. */
static void
append_halves (const CptFixedRecord *record, GString *out)
{
  gboolean runs_across =
      !g_unichar_isspace (cpt_fixed_record_get_char (record, CPT_NORMA43_SECOND_HALF - 1)) &&
      !g_unichar_isspace (cpt_fixed_record_get_char (record, CPT_NORMA43_SECOND_HALF));

  cpt_fixed_record_append (record, TEXT_START, CPT_NORMA43_SECOND_HALF - 1, out);
  if (!runs_across && !cpt_fixed_record_is_blank (record, TEXT_START, CPT_NORMA43_SECOND_HALF - 1, ' ') &&
      !cpt_fixed_record_is_blank (record, CPT_NORMA43_SECOND_HALF, WIDTH, ' '))
    g_string_append_c (out, ' ');
  cpt_fixed_record_append (record, CPT_NORMA43_SECOND_HALF, WIDTH, out);
}

static void
add_sepa_fields (const CptFixedRecord *record, CptNorma43Layout layout, GString **texts)
{
  gint64 sequence = cpt_fixed_record_get_number (record, 3, 4);

  for (guint i = 0; i < G_N_ELEMENTS (sepa_fields); i++)
    if (sepa_fields[i].layout == layout && sepa_fields[i].sequence == sequence &&
        !cpt_fixed_record_is_blank (record, sepa_fields[i].first, sepa_fields[i].last, ' '))
      cpt_fixed_record_append_detail (record, sepa_fields[i].qualifier, sepa_fields[i].first,
                                      sepa_fields[i].split, sepa_fields[i].last, texts[CPT_TEXT_DETAILS]);
  if (sequence == 1)
    cpt_fixed_record_append (record, layout == CPT_NORMA43_SEPA_DEBIT ? 9 : 5,
                             layout == CPT_NORMA43_SEPA_DEBIT ? WIDTH : 70, texts[CPT_TEXT_COUNTERPARTY]);
  if (sequence == 3 || sequence == 4)
    cpt_fixed_record_append_raw (record, sequence == 3 ? 13 : TEXT_START, WIDTH, texts[CPT_TEXT_REMITTANCE]);
}

static void
add_text (const CptFixedRecord *record, CptNorma43Layout layout, GString **texts)
{
  gint64 sequence = cpt_fixed_record_get_number (record, 3, 4);

  if (layout != CPT_NORMA43_FREE_TEXT && sequence >= 1 && sequence <= 5)
    add_sepa_fields (record, layout, texts);
  else
    {
      append_halves (record, g_string_append (texts[CPT_TEXT_DETAILS], "LIB\t"));
      g_string_append (texts[CPT_TEXT_DETAILS], "\t\n");
    }
  if (texts[CPT_TEXT_LABEL]->len == 0 && layout != CPT_NORMA43_FREE_TEXT)
    g_string_assign (texts[CPT_TEXT_LABEL], texts[CPT_TEXT_COUNTERPARTY]->str);
  else if (texts[CPT_TEXT_LABEL]->len == 0)
    append_halves (record, texts[CPT_TEXT_LABEL]);
}

static void
add_original_amount (const CptFixedRecord *record, GString *details)
{
  gint64 cents = cpt_fixed_record_get_number (record, 8, 21);
  CptMoney amount;

  if (cents < 0 || !cpt_norma43_get_unit (record, 5, &amount))
    {
      cpt_fixed_record_append_detail (record, "MMO", TEXT_START, WIDTH + 1, WIDTH, details);
      return;
    }
  amount.minor = cents;

  g_autofree char *decimal = cpt_money_to_decimal (&amount);
  g_string_append_printf (details, "MMO\t%s %s\t\n", decimal, amount.currency);
}

/* The two references are joined, unless the first is only zeros. */
static void
append_references (const CptFixedRecord *record, GString *out)
{
  if (!cpt_fixed_record_is_blank (record, 53, 64, '0'))
    cpt_fixed_record_append (record, 53, 64, out);
  if (!cpt_fixed_record_is_blank (record, 65, 80, '0'))
    cpt_fixed_record_append (record, 65, 80, out->len > 0 ? g_string_append_c (out, ' ') : out);
}

/* The payer of a transfer that the holder sent is the holder. */
static void
drop_holder (GString *counterparty, const char *holder)
{
  g_autofree char *name = cpt_text_key (counterparty->str);
  g_autofree char *own = cpt_text_key (holder);
  gboolean is_cut = g_utf8_strlen (holder, -1) == HOLDER_WIDTH;

  if (is_cut && *own != '\0' ? g_str_has_prefix (name, own) : g_str_equal (name, own))
    g_string_truncate (counterparty, 0);
}

void
cpt_norma43_decode (const CptMovementSource *source, gsize offset, CptMovementBuffer *buffer)
{
  CptMovementData *data = &buffer->data;
  GString **texts = buffer->texts;
  CptFixedRecord record;

  cpt_fixed_record_init (&record, &source->text, offset);
  cpt_fixed_record_next (&record);
  cpt_norma43_get_amount (&record, 28, &data->amount);
  data->booking_date = cpt_norma43_get_date (&record, 11);
  data->value_date = cpt_norma43_get_date (&record, 17);
  if (buffer->wants_only_dates)
    return;
  cpt_fixed_record_append (&record, 23, 24, texts[CPT_TEXT_CODE]);
  cpt_fixed_record_append (&record, 25, 27, texts[CPT_TEXT_BANK_CODE]);
  if (!cpt_fixed_record_is_blank (&record, 43, 52, '0'))
    cpt_fixed_record_append (&record, 43, 52, texts[CPT_TEXT_ENTRY_NUMBER]);
  append_references (&record, texts[CPT_TEXT_REFERENCE]);

  CptNorma43Layout layout = cpt_norma43_find_layout (&record);
  while (cpt_fixed_record_next (&record))
    if (cpt_fixed_record_get_number (&record, 1, 2) == CPT_NORMA43_ORIGINAL_AMOUNT)
      add_original_amount (&record, texts[CPT_TEXT_DETAILS]);
    else if (cpt_fixed_record_get_number (&record, 1, 2) == CPT_NORMA43_TEXT)
      {
        add_text (&record, layout, texts);
        data->n_details++;
      }
    else
      break;
  if (layout != CPT_NORMA43_FREE_TEXT)
    drop_holder (texts[CPT_TEXT_COUNTERPARTY], buffer->statement->holder);
  g_string_truncate (texts[CPT_TEXT_REMITTANCE], strlen (g_strstrip (texts[CPT_TEXT_REMITTANCE]->str)));
}
