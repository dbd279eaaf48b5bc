/* Makes statements of a camt Stmt, Rpt or Ntfctn, once its entries are read. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "formats/cpt-camt-private.h"

static gboolean
read_account (CptStatementFile *file, JsonNode *account, CptStatementData *statement, GError **error)
{
  gboolean has_iban = cpt_json_get (account, "Id/IBAN") != NULL;
  g_autofree char *number = cpt_text_compact (cpt_camt_get_text (account, CPT_CAMT_ACCOUNT_NUMBER), NULL);
  g_autofree char *holder = cpt_text_clean (cpt_camt_get_text (account, "Ownr/Nm|Nm"));
  g_autofree char *iban = cpt_iban_parse (number, NULL);
  CptBankNumbers parts;

  if (*number == '\0')
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The statement names no account."));
  statement->holder = cpt_statement_file_intern (file, holder);
  statement->iban = cpt_statement_file_intern (file, iban != NULL || !has_iban ? iban : number);
  statement->account = cpt_statement_file_intern (file, iban != NULL ? iban : number);
  if (cpt_iban_split (number, &parts))
    {
      statement->bank = cpt_statement_file_intern (file, parts.bank);
      statement->branch = cpt_statement_file_intern (file, parts.branch);
      statement->account = cpt_statement_file_intern (file, parts.account);
    }
  return TRUE;
}

static void
widen_period (CptStatementData *statement, CptDate date)
{
  if (date != 0 && (statement->opening_date == 0 || date < statement->opening_date))
    statement->opening_date = date;
  statement->closing_date = MAX (statement->closing_date, date);
}

/* Adds a statement like @model, with @n_movements of @movements, which are all in @currency. */
static gboolean
add_statement (CptStatementFile *file, const CptCamtStatement *read, const CptStatementData *model,
               const char *currency, const CptCamtMovement *movements, guint n_movements, GError **error)
{
  CptStatementData statement = *model;
  const CptMoney unit = cpt_money_make (0, currency);

  statement.first_movement = cpt_statement_file_get_n_movements (file);
  cpt_statement_data_set_unit (&statement, &unit);
  for (guint i = 0; i < n_movements; i++)
    {
      widen_period (&statement, movements[i].date);
      if (!cpt_statement_file_add_movement (file, &statement, movements[i].offset, &movements[i].amount))
        return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The total is too large."));
    }
  if (!cpt_camt_balances_apply (read->balances, &read->page, &statement, error))
    return FALSE;
  if (statement.closing_date == 0)
    widen_period (&statement, read->created);
  if (statement.closing_date == 0)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The date is missing."));
  cpt_statement_file_end (file, &statement, TRUE);
  if (statement.balances == CPT_BALANCES_ONE)
    cpt_statement_file_warn (
        file, "missing-balance", statement.line,
        _ ("The bank gives only one balance. The other is worked out from the movements, so the statement cannot be checked."));
  return TRUE;
}

static int
compare_currencies (gconstpointer a, gconstpointer b)
{
  return strcmp (((const CptCamtMovement *) a)->amount.currency,
                 ((const CptCamtMovement *) b)->amount.currency);
}

/* An account that states no currency may have entries in several, which never share a total. */
static gboolean
add_statements (CptStatementFile *file, CptCamtStatement *read, const CptStatementData *model, GError **error)
{
  GArray *movements = read->movements;
  const char *currency = *read->currency != '\0' ? read->currency : read->unbooked_currency;

  if (movements->len == 0)
    return *currency != '\0' ? add_statement (file, read, model, currency, NULL, 0, error)
                             : cpt_fail (error, CPT_ERROR_UNREADABLE,
                                         _ ("The statement has no balance, no movement and no currency."));
  if (*read->currency == '\0')
    g_array_sort (movements, compare_currencies);
  for (guint start = 0, end = 0; start < movements->len; start = end)
    {
      const CptCamtMovement *first = &g_array_index (movements, CptCamtMovement, start);

      while (end < movements->len && compare_currencies (first, &first[end - start]) == 0)
        end++;
      if (!add_statement (file, read, model, first->amount.currency, first, end - start, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
cpt_camt_add_statement (CptStatementFile *file, CptCamtStatement *read, JsonNode *element, guint line,
                        GError **error)
{
  CptStatementData model = cpt_statement_file_begin (file, read->format, line);
  gint64 stated_count = cpt_json_get_int (element, "TxsSummry/TtlNtries/NbOfNtries", -1);
  guint n_booked = read->movements->len;

  widen_period (&model, cpt_date_from_iso (cpt_camt_get_text (element, "FrToDt/FrDtTm")));
  widen_period (&model, cpt_date_from_iso (cpt_camt_get_text (element, "FrToDt/ToDtTm")));
  if (!read_account (file, cpt_json_get (element, "Acct"), &model, error) ||
      !add_statements (file, read, &model, error))
    return FALSE;
  if (stated_count >= 0 && stated_count != n_booked && stated_count != n_booked + read->n_unbooked)
    cpt_statement_file_warn (
        file, "control-totals", line,
        _ ("The bank’s count or total of the debits and credits differs from the movements in the file."));
  if (read->n_unbooked > 0)
    cpt_statement_file_warn (file, "unbooked", line,
                             ngettext ("%u movement that is not booked yet is left out.",
                                       "%u movements that are not booked yet are left out.",
                                       read->n_unbooked),
                             read->n_unbooked);
  return TRUE;
}
