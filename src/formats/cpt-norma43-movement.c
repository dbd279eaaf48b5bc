/* Decodes a 22 record that has been checked, with the 23 and 24 records after it. */

#include <string.h>

#include "formats/cpt-norma43-private.h"

#define WIDTH 80
#define TEXT_START 5
#define SECOND_HALF 43

typedef enum
{
  FREE_TEXT,
  SEPA_TRANSFER,
  SEPA_DEBIT,
} Layout;

static const struct
{
  Layout layout;
  guint sequence;
  const char *qualifier;
  guint first, split, last;
} sepa_fields[] = {
  { SEPA_TRANSFER, 1, "NPY", 5, 71, 70 },  { SEPA_TRANSFER, 1, "IPY", 71, 81, 80 },
  { SEPA_TRANSFER, 2, "RCN", 5, 40, 39 },  { SEPA_TRANSFER, 2, "NPO", 40, 81, 80 },
  { SEPA_TRANSFER, 3, "LCC", 13, 81, 80 }, { SEPA_TRANSFER, 3, "", 5, 9, 12 },
  { SEPA_TRANSFER, 4, "LC2", 5, 81, 80 },  { SEPA_TRANSFER, 5, "LIB", 5, 81, 80 },
  { SEPA_DEBIT, 1, "NBE", 9, 81, 80 },     { SEPA_DEBIT, 1, "", 5, 9, 8 },
  { SEPA_DEBIT, 2, "IBE", 5, 40, 39 },     { SEPA_DEBIT, 2, "RUM", 40, 81, 80 },
  { SEPA_DEBIT, 3, "LCC", 13, 81, 80 },    { SEPA_DEBIT, 3, "", 5, 9, 12 },
  { SEPA_DEBIT, 4, "LC2", 5, 81, 80 },     { SEPA_DEBIT, 5, "RCN", 5, 40, 39 },
  { SEPA_DEBIT, 5, "NPY", 40, 81, 80 },
};

static gboolean
next_of_type (CptFixedRecord *record, CptNorma43Type type)
{
  return cpt_fixed_record_next (record) && cpt_fixed_record_get_number (record, 1, 2) == type;
}

static gboolean
is_purpose_code (const CptFixedRecord *record, guint column)
{
  return cpt_fixed_record_is_blank (record, column, column + 3, ' ') ||
         memchr (record->columns + column - 1, ' ', 4) == NULL;
}

/* Nothing marks a SEPA operation, and banks in mode 3 also send free text. A direct debit starts with
 * its scheme. A transfer has a third record, which starts with two codes or two blanks. */
static Layout
find_layout (const CptFixedRecord *movement)
{
  CptFixedRecord record;

  cpt_fixed_record_init (&record, movement->text, movement->next - movement->start);
  if (!next_of_type (&record, CPT_NORMA43_TEXT))
    return FREE_TEXT;

  gboolean has_scheme =
      memcmp (record.columns + 2, "01CORE", 6) == 0 || memcmp (record.columns + 2, "01B2B ", 6) == 0;
  gint64 code = cpt_fixed_record_get_number (movement, 23, 24);
  if (has_scheme && (code == 3 || code == 14))
    return SEPA_DEBIT;
  while ((code == 2 || code == 4 || code == 15) && next_of_type (&record, CPT_NORMA43_TEXT))
    if (cpt_fixed_record_get_number (&record, 3, 4) == 3 && is_purpose_code (&record, 5) &&
        is_purpose_code (&record, 9))
      return cpt_fixed_record_is_blank (&record, 9, 12, ' ') || next_of_type (&record, CPT_NORMA43_TEXT)
                 ? SEPA_TRANSFER
                 : FREE_TEXT;
  return FREE_TEXT;
}

/* The two halves are two texts, or one that runs across. */
static void
append_halves (const CptFixedRecord *record, GString *out)
{
  gboolean runs_across = cpt_fixed_record_at (record, SECOND_HALF - 1) != ' ' &&
                         cpt_fixed_record_at (record, SECOND_HALF) != ' ';

  cpt_fixed_record_append (record, TEXT_START, SECOND_HALF - 1, out);
  if (!runs_across && !cpt_fixed_record_is_blank (record, TEXT_START, SECOND_HALF - 1, ' ') &&
      !cpt_fixed_record_is_blank (record, SECOND_HALF, WIDTH, ' '))
    g_string_append_c (out, ' ');
  cpt_fixed_record_append (record, SECOND_HALF, WIDTH, out);
}

static void
add_sepa_fields (const CptFixedRecord *record, Layout layout, GString **texts)
{
  gint64 sequence = cpt_fixed_record_get_number (record, 3, 4);

  for (guint i = 0; i < G_N_ELEMENTS (sepa_fields); i++)
    if (sepa_fields[i].layout == layout && sepa_fields[i].sequence == sequence &&
        !cpt_fixed_record_is_blank (record, sepa_fields[i].first, sepa_fields[i].last, ' '))
      cpt_fixed_record_append_detail (record, sepa_fields[i].qualifier, sepa_fields[i].first,
                                      sepa_fields[i].split, sepa_fields[i].last, texts[CPT_TEXT_DETAILS]);
  if (sequence == 1)
    cpt_fixed_record_append (record, layout == SEPA_DEBIT ? 9 : 5, layout == SEPA_DEBIT ? WIDTH : 70,
                             texts[CPT_TEXT_COUNTERPARTY]);
  if (sequence == 3 || sequence == 4)
    cpt_fixed_record_append_raw (record, sequence == 3 ? 13 : TEXT_START, WIDTH, texts[CPT_TEXT_REMITTANCE]);
}

static void
add_text (const CptFixedRecord *record, Layout layout, GString **texts)
{
  gint64 sequence = cpt_fixed_record_get_number (record, 3, 4);

  if (layout != FREE_TEXT && sequence >= 1 && sequence <= 5)
    add_sepa_fields (record, layout, texts);
  else
    {
      append_halves (record, g_string_append (texts[CPT_TEXT_DETAILS], "LIB\t"));
      g_string_append (texts[CPT_TEXT_DETAILS], "\t\n");
    }
  if (texts[CPT_TEXT_LABEL]->len == 0 && layout != FREE_TEXT)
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
  cpt_fixed_record_append (&record, 23, 24, texts[CPT_TEXT_CODE]);
  cpt_fixed_record_append (&record, 25, 27, texts[CPT_TEXT_BANK_CODE]);
  if (!cpt_fixed_record_is_blank (&record, 43, 52, '0'))
    cpt_fixed_record_append (&record, 43, 52, texts[CPT_TEXT_ENTRY_NUMBER]);
  append_references (&record, texts[CPT_TEXT_REFERENCE]);

  Layout layout = find_layout (&record);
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
  g_string_truncate (texts[CPT_TEXT_REMITTANCE], strlen (g_strstrip (texts[CPT_TEXT_REMITTANCE]->str)));
}
