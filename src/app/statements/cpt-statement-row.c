#include "app/statements/cpt-statement-row.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-iban.h"
#include "formats/cpt-detail-words.h"

void
cpt_statement_row_clear (CptStatementRow *row)
{
  char *texts[] = { row->booked, row->valued, row->title, row->note, row->debit, row->credit, row->balance };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

static char *
spell_date (CptDate date)
{
  return date != 0 ? cpt_date_to_typed (date) : NULL;
}

static void
set_amount (CptStatementRow *row, const CptMoney *amount)
{
  *(amount->minor < 0 ? &row->debit : &row->credit) = cpt_format_signed_money (amount);
}

CptStatementRow
cpt_statement_row_for_balance (CptDate date, const char *title, const CptMoney *balance)
{
  return (CptStatementRow){ CPT_ROW_FIGURE, spell_date (date), .title = g_strdup (title),
                            .balance = balance != NULL ? cpt_format_money (balance) : NULL };
}

CptStatementRow
cpt_statement_row_for_totals (const char *title, const CptMoney *debits, const CptMoney *credits)
{
  return (CptStatementRow){ CPT_ROW_FIGURE, .title = g_strdup (title),
                            .debit = cpt_format_signed_money (debits),
                            .credit = cpt_format_signed_money (credits) };
}

CptStatementRow
cpt_statement_row_for_opening (const CptStatementData *statement)
{
  if (statement->balances == CPT_BALANCES_NONE)
    return cpt_statement_row_for_balance (statement->opening_date, _ ("The bank gives no balance."), NULL);
  return cpt_statement_row_for_balance (statement->opening_date, _ ("Opening balance"), &statement->opening);
}

CptStatementRow
cpt_statement_row_for_closing (const CptStatementData *statement)
{
  CptStatementRow row =
      cpt_statement_row_for_balance (statement->closing_date, _ ("Closing balance"), &statement->closing);

  if (statement->balances == CPT_BALANCES_ONE)
    row.note = g_strdup (_ ("The bank gives one balance only, and the other is worked out."));
  else if (!statement->is_balanced)
    row.note = g_strdup (_ ("This statement does not balance."));
  return row;
}

/* Adds @text to @note, unless it is empty or the row's @title has said it. */
static void
extend_note (GString *note, const char *text, const char *title)
{
  if (*text != '\0' && !g_str_equal (text, title))
    g_string_append_printf (note, "%s%s", note->len > 0 ? "\u00a0· " : "", text);
}

/* Adds the details that say something more than the movement's own texts. */
static void
add_details (GString *note, const CptMovementData *movement)
{
  g_autofree char *copy = g_strdup (movement->details);
  const char *detail[3];

  for (char *cursor = copy; cpt_movement_details_next (&cursor, detail);)
    {
      g_autofree char *words = cpt_movement_detail_describe (detail[0], detail[1], detail[2]);

      if (strstr (movement->label, words) != NULL || strstr (movement->remittance, words) != NULL ||
          g_str_equal (movement->counterparty, words) || g_str_equal (movement->reference, words))
        continue;

      g_autofree char *name = cpt_movement_detail_name (detail[0]);
      g_autofree char *text = g_strdup_printf (_ ("%s: %s"), name, words);
      extend_note (note, text, "");
    }
}

CptStatementRow
cpt_statement_row_for_movement (const CptMovementData *movement, guint n_parts, const CptMoney *balance)
{
  const char *texts[] = { cpt_translate (cpt_operation_type_find (movement->format, movement->code)->label),
                          movement->counterparty, movement->remittance, movement->reference };
  g_autofree char *batch = n_parts > 0 ? cpt_format_batch (n_parts) : g_strdup ("");
  const char *title = *movement->label != '\0' ? movement->label : batch;
  GString *note = g_string_new (NULL);

  extend_note (note, batch, title);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    extend_note (note, texts[i], title);
  /* Those of a batch run through all its payments, which have rows of their own. */
  if (n_parts == 0)
    add_details (note, movement);

  CptStatementRow row = { CPT_ROW_MOVEMENT,
                          spell_date (movement->booking_date),
                          spell_date (movement->value_date),
                          g_strdup (title),
                          g_string_free (note, note->len == 0),
                          .balance = balance != NULL ? cpt_format_money (balance) : NULL,
                          .has_rule = n_parts == 0 };
  set_amount (&row, &movement->amount);
  return row;
}

CptStatementRow
cpt_statement_row_for_part (const GArray *parts, guint parts_left, const char *currency)
{
  guint number = parts->len - parts_left;
  const CptPartData *part = &g_array_index (parts, CptPartData, number - 1);
  g_autofree char *account = cpt_iban_format (part->account);
  const char *texts[] = { part->remittance, part->reference, account };
  GString *note = g_string_new (NULL);
  CptMoney amount;

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    extend_note (note, texts[i], part->counterparty);

  CptStatementRow row = { CPT_ROW_PART, g_strdup_printf (_ ("Payment %u of %u"), number, parts->len),
                          .title = g_strdup (part->counterparty),
                          .note = g_string_free (note, note->len == 0), .has_rule = parts_left == 0 };
  if (cpt_money_from_decimal (part->amount, currency, &amount, NULL))
    set_amount (&row, &amount);
  return row;
}
