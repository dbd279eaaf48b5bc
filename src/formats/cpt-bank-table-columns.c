/* Which column of a bank's table is which: what the headers and the agent say, and what must be asked. */

#include "formats/cpt-bank-table-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"

#define SAMPLE_ROWS 60
static const char *
get_role_label (CptBankRole role)
{
  return cpt_field_get_label (
      cpt_record_type_find_field (CPT_TYPE_STATEMENT_HINTS, cpt_bank_role_get_hint (role)));
}

/* Whether @row has a date and an amount. @needs_cents: a whole number may be anything. */
static gboolean
is_like_movement (CptTable *table, guint row, gboolean needs_cents)
{
  gboolean has_date = FALSE, has_amount = FALSE;

  for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
    {
      const char *text = cpt_table_get_text (table, row, column);
      CptCellAmount amount;

      if (cpt_cell_amount_parse (text, cpt_table_get_kind (table, row, column), &amount))
        has_amount = has_amount || !needs_cents || amount.decimals == 1 || amount.decimals == 2;
      else
        has_date = has_date || cpt_cell_is_day (text);
    }
  return has_date && has_amount;
}

/* Returns: the first row that is like a movement, or CPT_NO_ROW. */
static guint
find_likely_movement (CptTable *table, gboolean needs_cents)
{
  for (guint row = 0; row < MIN (cpt_table_get_n_rows (table), SAMPLE_ROWS); row++)
    if (is_like_movement (table, row, needs_cents))
      return row;
  return CPT_NO_ROW;
}

static gboolean
has_date_cell (CptTable *table, guint row)
{
  for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
    if (cpt_cell_is_day (cpt_table_get_text (table, row, column)))
      return TRUE;
  return FALSE;
}

/* Headers in another language still stand above the first movement; some banks write none. */
static void
find_header (CptBankSheet *self)
{
  guint first = find_likely_movement (self->table, TRUE);

  if (first == CPT_NO_ROW)
    first = find_likely_movement (self->table, FALSE);
  while (first != CPT_NO_ROW && first > 0 && is_like_movement (self->table, first - 1, FALSE))
    first--;
  self->header = cpt_column_matcher_find_header (self->matcher, self->table);
  if (first != CPT_NO_ROW && !cpt_bank_is_header (self->matcher, self->table, self->header) &&
      has_date_cell (self->table, self->header))
    self->header = first > 0 ? first - 1 : CPT_NO_ROW;
  self->first_row = self->header + 1;
}

static gboolean
apply_hints (CptBankSheet *self, GError **error)
{
  for (CptBankRole role = 0; role < CPT_N_ROLES; role++)
    if (!cpt_hints_choose_column (self->hints, cpt_bank_role_get_hint (role), self->table, self->header,
                                  &self->columns[role], error))
      return FALSE;
  return TRUE;
}

static void
drop (CptBankSheet *self, CptBankRole role)
{
  self->columns[role].column = self->columns[role].rival = CPT_NO_COLUMN;
}

/* Of a header on two rows, the lower is the one that names the amounts. */
static void
find_label_above (CptBankSheet *self)
{
  CptColumnMatch *label = &self->columns[CPT_ROLE_LABEL];

  if (self->header == CPT_NO_ROW || self->header == 0 || label->is_chosen)
    return;
  for (guint column = 0; column < cpt_table_get_n_columns (self->table) && label->column == CPT_NO_COLUMN;
       column++)
    if (!cpt_bank_is_taken (self, column) &&
        (cpt_column_matcher_get_roles (self->matcher,
                                       cpt_table_get_text (self->table, self->header - 1, column)) &
         1U << CPT_ROLE_LABEL))
      label->column = column;
}

/* Whether each movement has something in the column of @role or of @other. */
static gboolean
is_always_filled (const CptBankSheet *self, CptBankRole role, CptBankRole other)
{
  for (guint row = self->first_row; row < cpt_table_get_n_rows (self->table); row++)
    if (*cpt_bank_cell (self, row, role) == '\0' && *cpt_bank_cell (self, row, other) == '\0' &&
        (*cpt_bank_cell (self, row, CPT_ROLE_AMOUNT) != '\0' ||
         *cpt_bank_cell (self, row, CPT_ROLE_DEBIT) != '\0' ||
         *cpt_bank_cell (self, row, CPT_ROLE_CREDIT) != '\0') &&
        cpt_bank_is_dated (self, row) &&
        cpt_judge_label (cpt_bank_cell (self, row, CPT_ROLE_LABEL)) != CPT_SUMMARY_SURE)
      return FALSE;
  return TRUE;
}

/* A table that has both an amount and debits and credits says the same thing twice. */
static void
choose_amounts (CptBankSheet *self)
{
  const CptColumnMatch *columns = self->columns;
  gboolean has_chosen_sides = (columns[CPT_ROLE_DEBIT].is_chosen && cpt_bank_has (self, CPT_ROLE_DEBIT)) ||
                              (columns[CPT_ROLE_CREDIT].is_chosen && cpt_bank_has (self, CPT_ROLE_CREDIT));

  if (cpt_bank_has (self, CPT_ROLE_AMOUNT) &&
      (columns[CPT_ROLE_AMOUNT].is_chosen ||
       !(has_chosen_sides || (cpt_bank_has (self, CPT_ROLE_DEBIT) && cpt_bank_has (self, CPT_ROLE_CREDIT) &&
                              is_always_filled (self, CPT_ROLE_DEBIT, CPT_ROLE_CREDIT)))))
    {
      drop (self, CPT_ROLE_DEBIT);
      drop (self, CPT_ROLE_CREDIT);
    }
  else
    {
      drop (self, CPT_ROLE_AMOUNT);
      drop (self, CPT_ROLE_SIGN);
    }
  /* A "Type" that is sometimes "Debit" and sometimes "Card" gives no sign. */
  for (guint row = self->first_row; columns[CPT_ROLE_SIGN].rank > 0 && cpt_bank_has (self, CPT_ROLE_SIGN) &&
                                    row < cpt_table_get_n_rows (self->table);
       row++)
    if (*cpt_bank_cell (self, row, CPT_ROLE_SIGN) != '\0' && cpt_bank_is_dated (self, row) &&
        cpt_cell_read_side (cpt_bank_cell (self, row, CPT_ROLE_SIGN)) == 0)
      drop (self, CPT_ROLE_SIGN);
}

static gboolean
has_several_accounts (const CptBankSheet *self)
{
  const char *first = NULL;

  for (guint row = self->first_row; row < cpt_table_get_n_rows (self->table); row++)
    {
      const char *account = cpt_bank_cell (self, row, CPT_ROLE_ACCOUNT);

      if (*account == '\0' || !cpt_bank_is_dated (self, row))
        continue;
      if (first != NULL && !g_str_equal (first, account))
        return TRUE;
      first = account;
    }
  return FALSE;
}

/* "IBAN" or "Account number" may be the other party's: it then follows their name, or has gaps. */
static gboolean
check_account (CptBankSheet *self, GError **error)
{
  const CptColumnMatch *account = &self->columns[CPT_ROLE_ACCOUNT];

  if (!cpt_bank_has (self, CPT_ROLE_ACCOUNT) || account->is_chosen || account->rank == CPT_ACCOUNT_HEADER_OWN)
    return TRUE;
  if (!is_always_filled (self, CPT_ROLE_ACCOUNT, CPT_ROLE_ACCOUNT) ||
      (account->rank == CPT_ACCOUNT_HEADER_ANYONES &&
       account->column > self->columns[CPT_ROLE_COUNTERPARTY].column))
    drop (self, CPT_ROLE_ACCOUNT);
  else if (account->rank == CPT_ACCOUNT_HEADER_ANYONES &&
           account->column > self->columns[CPT_ROLE_LABEL].column && !cpt_bank_has (self, CPT_ROLE_BALANCE) &&
           has_several_accounts (self))
    {
      g_autofree char *name = cpt_column_describe (self->table, self->header, account->column);

      return cpt_hints_ask (
          self->hints, cpt_bank_role_get_hint (CPT_ROLE_ACCOUNT), error,
          _ ("Does column %s hold your own accounts? Choose it if so, and “none” if they are the other parties’."),
          name);
    }
  return TRUE;
}

static gboolean
check_required (CptBankSheet *self, gboolean *is_other_table, GError **error)
{
  gboolean has_debit = cpt_bank_has (self, CPT_ROLE_DEBIT), has_credit = cpt_bank_has (self, CPT_ROLE_CREDIT);
  gboolean has_date = cpt_bank_has (self, CPT_ROLE_DATE);
  gboolean has_amount = cpt_bank_has (self, CPT_ROLE_AMOUNT) || has_debit || has_credit;
  CptBankRole lacking = !has_date     ? CPT_ROLE_DATE
                        : !has_amount ? CPT_ROLE_AMOUNT
                        : has_debit   ? CPT_ROLE_CREDIT
                                      : CPT_ROLE_DEBIT;

  if (has_date && has_amount && (has_debit == has_credit || self->columns[lacking].is_chosen))
    return TRUE;

  g_autofree char *names =
      g_strjoin (", ", get_role_label (lacking),
                 !has_date && !has_amount ? get_role_label (CPT_ROLE_AMOUNT) : NULL, NULL);
  g_autofree char *problem = g_strdup_printf (_ ("No column was found for: %s."), names);
  if (find_likely_movement (self->table, TRUE) != CPT_NO_ROW || (has_date && has_amount))
    return cpt_hints_ask (self->hints, cpt_bank_role_get_hint (lacking), error,
                          _ ("%s Which column of this CSV or XLSX table is “%s”?"), problem,
                          get_role_label (lacking));
  *is_other_table =
      self->header == CPT_NO_ROW || !cpt_bank_is_header (self->matcher, self->table, self->header);
  return cpt_fail (error, CPT_ERROR_UNREADABLE, "%s", problem);
}

static gboolean
check_rivals (CptBankSheet *self, GError **error)
{
  static const CptBankRole figures[] = { CPT_ROLE_DATE,  CPT_ROLE_SIGN,   CPT_ROLE_AMOUNT,
                                         CPT_ROLE_DEBIT, CPT_ROLE_CREDIT, CPT_ROLE_BALANCE };

  for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
    if (!cpt_hints_check_rival (self->hints, cpt_bank_role_get_hint (figures[i]), self->table, self->header,
                                &self->columns[figures[i]], error))
      return FALSE;
  return TRUE;
}

static void
list_other_columns (CptBankSheet *self)
{
  const guint32 texts = 1U << CPT_ROLE_LABEL | 1U << CPT_ROLE_COUNTERPARTY | 1U << CPT_ROLE_DETAILS;
  guint n_columns = cpt_table_get_n_columns (self->table), last = 0;

  for (guint column = 0; column < n_columns; column++)
    {
      const char *header = cpt_table_get_text (self->table, self->header, column);

      if (*header != '\0' || cpt_bank_is_taken (self, column))
        last = column;
      if (!cpt_bank_is_taken (self, column) && (cpt_column_matcher_get_roles (self->matcher, header) & texts))
        g_array_append_val (self->text_columns, column);
    }
  if (last + 1 < n_columns)
    self->spill_column = last + 1;
}

gboolean
cpt_bank_find_columns (CptBankSheet *self, gboolean *is_other_table, GError **error)
{
  self->spill_column = self->overdraft_column = self->balance_sign_column = CPT_NO_COLUMN;
  for (CptBankRole role = 0; role < CPT_N_ROLES; role++)
    drop (self, role);
  find_header (self);
  if (!apply_hints (self, error))
    return FALSE;
  if (self->header != CPT_NO_ROW)
    cpt_column_matcher_match (self->matcher, self->table, self->header, self->columns);
  if (!cpt_bank_has (self, CPT_ROLE_DATE))
    self->columns[CPT_ROLE_DATE] = self->columns[CPT_ROLE_VALUE_DATE];
  find_label_above (self);
  choose_amounts (self);
  cpt_bank_find_qualifiers (self);
  if (!check_required (self, is_other_table, error) || !check_rivals (self, error) ||
      !check_account (self, error))
    return FALSE;
  /* With no header, what comes before the first date is the heading. */
  while (self->header == CPT_NO_ROW && self->first_row + 1 < cpt_table_get_n_rows (self->table) &&
         !cpt_bank_is_dated (self, self->first_row))
    self->first_row++;
  if (self->header != CPT_NO_ROW)
    list_other_columns (self);
  for (CptBankRole role = CPT_ROLE_AMOUNT; role <= CPT_ROLE_BALANCE && *self->currency == '\0'; role++)
    cpt_header_get_currency (cpt_bank_get_header (self, role), self->currency);
  return TRUE;
}
