/* Which column of a bank's table is which, by the headers that French, Spanish and online banks use. */

#include "formats/cpt-bank-table-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"

#define SAMPLE_ROWS 60
#define COMPLETION_DATES "completed date|date completed|date completed utc|date de fin|fecha de finalizacion"
#define TOTAL_AMOUNTS                                                                                        \
  "total amount|total amount incl vat|net amount|montant total|montant total ttc|montant net|importe total|importe total con iva|importe neto"

/* The ranks of an account's header. */
enum
{
  ACCOUNT_OWN,
  ACCOUNT_ANYONES,
  ACCOUNT_NAME
};

static gboolean
fits_date (const char *text, CptCellKind kind)
{
  return cpt_bank_split_date (text, &(CptDateParts){ 0 }, &(guint){ 0 });
}

static gboolean
fits_amount (const char *text, CptCellKind kind)
{
  return cpt_bank_is_blank (text) || cpt_cell_amount_parse (text, kind, &(CptCellAmount){ 0 });
}

static gboolean
fits_sign (const char *text, CptCellKind kind)
{
  return cpt_bank_read_sign (text) != 0;
}

/* What a payer typed goes under the same header, and is seldom one long number. */
static gboolean
fits_reference (const char *text, CptCellKind kind)
{
  static GRegex *reference;

  return cpt_bank_matches (&reference, "^(?=(\\D*\\d){5})\\S+$", text);
}

/* Dates, debits, credits and balances have no test of their cells: a bad cell must be an error. */
static const CptColumnRole
    roles[CPT_N_ROLES] = {
      [CPT_ROLE_DATE] = { { "date comptable|date de comptabilisation|date compta|date d ecriture|comptabilise le|fecha contable|f contable|fecha de contabilizacion|fecha de apunte|fecha de asiento|booking date|book date|booked|booked on|date booked|posting date|posted date|post date|date posted|entry date|accounting date|settlement date local|" COMPLETION_DATES,
                            "settlement date|date d operation local|fecha de la operacion local|operation date local",
                            "date d operation|date op|date ope|date oper|date de transaction|date du mouvement|date d execution|fecha de operacion|f operacion|fecha oper|fecha op|f oper|f operativa|fecha operativa|fecha de movimiento|f movimiento|fecha de transaccion|f ejecucion|fecha de ejecucion|transaction date|trans date|txn date|operation date|date of transaction",
                            "date|fecha|jour|dia|date et heure|fecha y hora|date and time" } },
      [CPT_ROLE_VALUE_DATE] = { { "date de valeur local|fecha de valor local|value date local",
                                  "date de valeur|date val|dt valeur|fecha de valor|f valor|fecha val|value date|val date|effective date",
                                  "valeur|valor|value" },
                                fits_date },
      [CPT_ROLE_SIGN] = { { "sens|sens de l operation|signe|signo|sign|dc|d c|cd|c/d|dh|d/h|dr cr|cr dr|db cr|debit credit|credit debit|debit ou credit|debit or credit|credit or debit|debe haber|cargo abono|ingreso gasto|cdtdbtind|credit debit indicator|debit credit indicator|indicator|direction|side|in out|sentido",
                            "type|tipo|transaction type|type d operation|type de transaction|tipo de movimiento|tipo de operacion|nature|naturaleza" },
                          fits_sign },
      [CPT_ROLE_AMOUNT] = { { TOTAL_AMOUNTS,
                              "montant|montant de l operation|montant de la transaction|montant du mouvement|montant ttc|importe|importe de la operacion|importe del movimiento|amount|transaction amount",
                              "somme|cantidad|monto|cuantia|net|debit credit|credit debit|debe haber|cargo abono|ingreso gasto|valeur|valor|value" },
                            fits_amount },
      [CPT_ROLE_DEBIT] = { { "debit|debits|montant debit|montant au debit|montant debite|sortie|sorties|depense|depenses|retrait|retraits|decaissement|decaissements|debe|cargo|cargos|debito|debitos|adeudo|adeudos|gasto|gastos|pagos|salida|salidas|importe debe|importe cargo|debit amount|amount debited|money out|paid out|out|withdrawal|withdrawals|outflow" } },
      [CPT_ROLE_CREDIT] = { { "credit|credits|montant credit|montant au credit|montant credite|entree|entrees|recette|recettes|depot|depots|encaissement|encaissements|haber|abono|abonos|credito|creditos|ingreso|ingresos|cobros|entrada|entradas|importe haber|importe abono|credit amount|amount credited|money in|paid in|in|deposit|deposits|inflow" } },
      [CPT_ROLE_BALANCE] = { { "solde|solde comptable|solde apres operation|solde progressif|solde courant|nouveau solde|saldo|saldo contable|saldo posterior|saldo resultante|saldo tras la operacion|saldo despues|balance|running balance|running bal|balance after|balance after transaction|book balance|ledger balance",
                               "disponible|saldo disponible|solde disponible|available balance|closing balance|saldo final|solde final",
                               "account balance|solde du compte|saldo de la cuenta|saldo actual|current balance" } },
      [CPT_ROLE_FEE] = { { "fee|fees|frais|commission|comision|comisiones" }, fits_amount },
      [CPT_ROLE_CURRENCY] = { { "devise du compte|divisa de la cuenta|moneda de la cuenta|account currency|payment currency",
                                "devise|monnaie|code devise|divisa|moneda|currency|currency code|ccy" } },
      [CPT_ROLE_ACCOUNT] = { { [ACCOUNT_OWN] =
                                   "account num|iban du compte|iban de la cuenta|account iban|international account number|own account",
                               [ACCOUNT_ANYONES] =
                                   "iban|compte|numero de compte|n de compte|no de compte|num compte|cuenta|numero de cuenta|n de cuenta|no de cuenta|num cuenta|account|account number|account no",
                               [ACCOUNT_NAME] =
                                   "nom du compte|libelle du compte|nombre de la cuenta|account name|account label|product|produit|producto" } },
      [CPT_ROLE_STATUS] = { { "statut|etat|statut de l operation|estado|situacion|status|state|transaction status" } },
      [CPT_ROLE_LABEL] = { { "libelle de l operation|libelle complet|libelle de l ecriture",
                             "libelle|libelles|intitule|concepto|description|descripcion|label|transaction description|narrative|designation",
                             "libelle simplifie|libelle court|operation|nature de l operation|detail de l ecriture|detail|details|movimiento|operacion|detalle|transaction|transaction details|particulars|text|wording|concepto comun|concepto propio" } },
      [CPT_ROLE_COUNTERPARTY] = { { "contrepartie|nom de la contrepartie|tiers|contraparte|nombre de la contraparte|beneficiario ordenante|ordenante beneficiario|counterparty|counterparty name|counter party|partner name",
                                    "beneficiaire|nom du beneficiaire|beneficiario|payee|payee name|beneficiary|beneficiary name|merchant|comercio|commercant" } },
      [CPT_ROLE_REFERENCE] = { { "transaction id|id de transaction|identifiant de transaction|id de la transaccion|identificador de la transaccion|transferwise id|wise id|bank reference|reference bancaire|reference banque|referencia bancaria|reference de l operation|fitid",
                                 "id|reference|referencia|ref" },
                               fits_reference },
      [CPT_ROLE_TYPE] = { { "type d operation|type de transaction|tipo de operacion|tipo de movimiento|tipo de transaccion|transaction type|operation type|methode de paiement|moyen de paiement|mode de paiement|metodo de pago|payment method|payment type",
                            "type|tipo|nature|nature de l operation|libelle court|movimiento|concepto comun" } },
      [CPT_ROLE_DETAILS] = { { "detail de l ecriture|informations complementaires|information complementaire|libelle complementaire|complement|motif|communication|mas datos|observaciones|informacion adicional|concepto ampliado|concepto complementario|payment reference|reference du paiement|referencia de pago|remittance information|additional information",
                               "detail|details|detalle|description|descripcion|concepto|memo|reference|referencia|ref|referencia 1|referencia 2",
                               "commentaire|comentario|comment|note|notes|nota|notas" } },
    };

static const char *const hints[CPT_N_ROLES] = {
  [CPT_ROLE_DATE] = "date-column",
  [CPT_ROLE_VALUE_DATE] = "value-date-column",
  [CPT_ROLE_SIGN] = "sign-column",
  [CPT_ROLE_AMOUNT] = "amount-column",
  [CPT_ROLE_DEBIT] = "debit-column",
  [CPT_ROLE_CREDIT] = "credit-column",
  [CPT_ROLE_BALANCE] = "balance-column",
  [CPT_ROLE_FEE] = "fee-column",
  [CPT_ROLE_CURRENCY] = "currency-column",
  [CPT_ROLE_ACCOUNT] = "account-column",
  [CPT_ROLE_STATUS] = "status-column",
  [CPT_ROLE_LABEL] = "label-column",
  [CPT_ROLE_COUNTERPARTY] = "counterparty-column",
  [CPT_ROLE_REFERENCE] = "reference-column",
  [CPT_ROLE_TYPE] = "type-column",
  [CPT_ROLE_DETAILS] = "details-column",
};

CptColumnMatcher *
cpt_bank_matcher_new (void)
{
  return cpt_column_matcher_new (roles, CPT_N_ROLES);
}

const char *
cpt_bank_role_get_hint (CptBankRole role)
{
  return hints[role];
}

static const char *
get_role_label (CptBankRole role)
{
  return cpt_field_get_label (cpt_record_type_find_field (CPT_TYPE_STATEMENT_HINTS, hints[role]));
}

gboolean
cpt_bank_is_header (CptColumnMatcher *matcher, CptTable *table, guint row)
{
  const guint32 dates = 1U << CPT_ROLE_DATE | 1U << CPT_ROLE_VALUE_DATE;
  const guint32 amounts = 1U << CPT_ROLE_AMOUNT | 1U << CPT_ROLE_DEBIT | 1U << CPT_ROLE_CREDIT;
  guint32 named = 0;
  guint n_naming = 0;

  for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
    {
      guint32 own = cpt_column_matcher_get_roles (matcher, cpt_table_get_text (table, row, column));

      named |= own;
      n_naming += (own & (dates | amounts)) != 0;
    }
  return (named & dates) && (named & amounts) && n_naming >= 2;
}

static const char *
get_header (const CptBankSheet *self, CptBankRole role)
{
  return self->header != CPT_NO_ROW ? cpt_bank_cell (self, self->header, role) : "";
}

static gboolean
has_header_among (const CptBankSheet *self, CptBankRole role, const char *list)
{
  g_autofree char *key = cpt_header_make_key (get_header (self, role));
  g_auto (GStrv) headers = g_strsplit (list, "|", -1);

  for (char **header = headers; *header != NULL; header++)
    {
      g_autofree char *own = cpt_header_make_key (*header);

      if (g_str_has_prefix (key, own))
        return TRUE;
    }
  return FALSE;
}

gboolean
cpt_bank_has_completion_date (const CptBankSheet *self)
{
  return has_header_among (self, CPT_ROLE_DATE, COMPLETION_DATES);
}

gboolean
cpt_bank_has_total_amount (const CptBankSheet *self)
{
  return has_header_among (self, CPT_ROLE_AMOUNT, TOTAL_AMOUNTS);
}

gboolean
cpt_bank_has_doubtful_balance (const CptBankSheet *self)
{
  return self->columns[CPT_ROLE_BALANCE].rank == 2;
}

/* Returns: the first row with a date and an amount with cents, or CPT_NO_ROW. */
static guint
find_likely_movement (CptTable *table)
{
  for (guint row = 0; row < MIN (cpt_table_get_n_rows (table), SAMPLE_ROWS); row++)
    {
      gboolean has_date = FALSE, has_amount = FALSE;

      for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
        {
          const char *text = cpt_table_get_text (table, row, column);
          CptCellAmount amount;

          if (cpt_cell_amount_parse (text, cpt_table_get_kind (table, row, column), &amount))
            has_amount = has_amount || amount.decimals == 1 || amount.decimals == 2;
          else
            has_date = has_date || fits_date (text, CPT_CELL_TEXT);
        }
      if (has_date && has_amount)
        return row;
    }
  return CPT_NO_ROW;
}

/* Headers in another language still stand above the first movement; some banks write none. */
static void
find_header (CptBankSheet *self)
{
  guint likely = find_likely_movement (self->table);

  self->header = cpt_column_matcher_find_header (self->matcher, self->table);
  if (likely != CPT_NO_ROW && !cpt_bank_is_header (self->matcher, self->table, self->header))
    for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
      if (self->header != CPT_NO_ROW &&
          fits_date (cpt_table_get_text (self->table, self->header, column), CPT_CELL_TEXT))
        self->header = likely > 0 ? likely - 1 : CPT_NO_ROW;
  self->first_row = self->header + 1;
}

static gboolean
apply_hints (CptBankSheet *self, GError **error)
{
  for (CptBankRole role = 0; role < CPT_N_ROLES; role++)
    {
      const char *name = cpt_record_get_text (self->hints, hints[role]);

      if (name == NULL)
        continue;
      self->columns[role].is_chosen = TRUE;
      if (g_str_equal (name, CPT_HINT_NO_COLUMN))
        continue;
      self->columns[role].column = cpt_column_find (self->table, self->header, name);
      if (!cpt_bank_has (self, role))
        return cpt_bank_ask (hints[role], error,
                             _ ("The table has no single column “%s”. Which one is “%s”?"), name,
                             get_role_label (role));
    }
  return TRUE;
}

static void
drop (CptBankSheet *self, CptBankRole role)
{
  self->columns[role].column = self->columns[role].rival = CPT_NO_COLUMN;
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
        cpt_bank_judge_label (cpt_bank_cell (self, row, CPT_ROLE_LABEL)) != CPT_SUMMARY_SURE)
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
        cpt_bank_read_sign (cpt_bank_cell (self, row, CPT_ROLE_SIGN)) == 0)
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

  if (!cpt_bank_has (self, CPT_ROLE_ACCOUNT) || account->is_chosen || account->rank == ACCOUNT_OWN)
    return TRUE;
  if (!is_always_filled (self, CPT_ROLE_ACCOUNT, CPT_ROLE_ACCOUNT) ||
      (account->rank == ACCOUNT_ANYONES && account->column > self->columns[CPT_ROLE_COUNTERPARTY].column))
    drop (self, CPT_ROLE_ACCOUNT);
  else if (account->rank == ACCOUNT_ANYONES && account->column > self->columns[CPT_ROLE_LABEL].column &&
           !cpt_bank_has (self, CPT_ROLE_BALANCE) && has_several_accounts (self))
    {
      g_autofree char *name = cpt_column_describe (self->table, self->header, account->column);

      return cpt_bank_ask (
          hints[CPT_ROLE_ACCOUNT], error,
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
  if (find_likely_movement (self->table) != CPT_NO_ROW || (has_date && has_amount))
    return cpt_bank_ask (hints[lacking], error, _ ("%s Which column of this CSV or XLSX table is “%s”?"),
                         problem, get_role_label (lacking));
  *is_other_table = !cpt_bank_is_header (self->matcher, self->table, self->header);
  return cpt_fail (error, CPT_ERROR_UNREADABLE, "%s", problem);
}

static gboolean
check_rivals (CptBankSheet *self, GError **error)
{
  static const CptBankRole figures[] = { CPT_ROLE_DATE,  CPT_ROLE_SIGN,   CPT_ROLE_AMOUNT,
                                         CPT_ROLE_DEBIT, CPT_ROLE_CREDIT, CPT_ROLE_BALANCE };

  for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
    {
      const CptColumnMatch *match = &self->columns[figures[i]];

      if (match->rival == CPT_NO_COLUMN)
        continue;

      g_autofree char *one = cpt_column_describe (self->table, self->header, match->column);
      g_autofree char *other = cpt_column_describe (self->table, self->header, match->rival);
      drop (self, figures[i]);
      return cpt_bank_ask (hints[figures[i]], error,
                           _ ("Two columns could be “%s”: %s and %s. Which one is it?"),
                           get_role_label (figures[i]), one, other);
    }
  return TRUE;
}

static void
list_other_columns (CptBankSheet *self)
{
  const guint32 texts = 1U << CPT_ROLE_LABEL | 1U << CPT_ROLE_COUNTERPARTY | 1U << CPT_ROLE_DETAILS;
  guint n_columns = cpt_table_get_n_columns (self->table), last = 0;
  g_autofree gboolean *is_taken = g_new0 (gboolean, n_columns);

  for (CptBankRole role = 0; role < CPT_N_ROLES; role++)
    if (cpt_bank_has (self, role))
      is_taken[self->columns[role].column] = TRUE;
  for (guint column = 0; column < n_columns; column++)
    {
      const char *header = cpt_table_get_text (self->table, self->header, column);

      if (*header != '\0' || is_taken[column])
        last = column;
      if (!is_taken[column] && (cpt_column_matcher_get_roles (self->matcher, header) & texts))
        g_array_append_val (self->text_columns, column);
    }
  if (last + 1 < n_columns)
    self->spill_column = last + 1;
}

gboolean
cpt_bank_find_columns (CptBankSheet *self, gboolean *is_other_table, GError **error)
{
  self->spill_column = CPT_NO_COLUMN;
  for (CptBankRole role = 0; role < CPT_N_ROLES; role++)
    drop (self, role);
  find_header (self);
  if (!apply_hints (self, error))
    return FALSE;
  if (self->header != CPT_NO_ROW)
    cpt_column_matcher_match (self->matcher, self->table, self->header, self->columns);
  if (!cpt_bank_has (self, CPT_ROLE_DATE))
    self->columns[CPT_ROLE_DATE] = self->columns[CPT_ROLE_VALUE_DATE];
  choose_amounts (self);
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
    cpt_header_get_currency (get_header (self, role), self->currency);
  return TRUE;
}
