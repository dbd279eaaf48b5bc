/* The headers that French, Spanish and online banks give their columns. */

#include "formats/cpt-bank-table-private.h"

#include "core/cpt-text.h"

#define COMPLETION_DATES "completed date|date completed|date completed utc|date de fin|fecha de finalizacion"
#define TOTAL_AMOUNTS                                                                                        \
  "total amount|total amount incl vat|net amount|montant total|montant total ttc|montant net|importe total|importe total con iva|importe neto"

/* "Valor" heads amounts too, and 45000,50 could be a number of days. */
static gboolean
fits_date (const char *text, CptCellKind kind)
{
  CptCellAmount amount;

  return cpt_cell_is_day (text) && !(cpt_cell_amount_parse (text, kind, &amount) && amount.decimals > 0);
}

static gboolean
fits_amount (const char *text, CptCellKind kind)
{
  return cpt_cell_is_blank (text) || cpt_cell_amount_parse (text, kind, &(CptCellAmount){ 0 });
}

static gboolean
fits_sign (const char *text, CptCellKind kind)
{
  return cpt_cell_read_side (text) != 0;
}

/* What a payer typed goes under the same header, and is seldom one long number. */
static gboolean
fits_reference (const char *text, CptCellKind kind)
{
  static GRegex *reference;

  return cpt_cell_matches (&reference, "^(?=(\\D*\\d){5})\\S+$", text);
}

/* Dates, debits, credits and balances have no test of their cells: a bad cell must be an error. */
static const CptColumnRole
    roles
        [CPT_N_ROLES] = {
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
          [CPT_ROLE_DEBIT] = { { "debit|debits|montant debit|mt debit|montant au debit|montant debite|sortie|sorties|depense|depenses|retrait|retraits|decaissement|decaissements|debe|cargo|cargos|debito|debitos|adeudo|adeudos|gasto|gastos|pagos|salida|salidas|importe debe|importe cargo|debit amount|amount debited|money out|paid out|out|withdrawal|withdrawals|outflow" } },
          [CPT_ROLE_CREDIT] = { { "credit|credits|montant credit|mt credit|montant au credit|montant credite|entree|entrees|recette|recettes|depot|depots|encaissement|encaissements|haber|abono|abonos|credito|creditos|ingreso|ingresos|cobros|entrada|entradas|importe haber|importe abono|credit amount|amount credited|money in|paid in|in|deposit|deposits|inflow" } },
          [CPT_ROLE_BALANCE] = { { "solde|solde comptable|solde bancaire|solde apres operation|solde apres ope|solde apres mouvement|solde cumule|saldo acumulado|saldo tras el movimiento|solde progressif|solde courant|nouveau solde|saldo|saldo contable|saldo posterior|saldo resultante|saldo tras la operacion|saldo despues|balance|running balance|running bal|balance after|balance after transaction|book balance|ledger balance",
                                   "disponible|saldo disponible|solde disponible|available balance|closing balance|saldo final|solde final",
                                   "account balance|solde du compte|saldo de la cuenta|saldo actual|current balance" } },
          [CPT_ROLE_FEE] = { { "fee|fees|frais|commission|comision|comisiones" }, fits_amount },
          [CPT_ROLE_CURRENCY] = { { "devise du compte|divisa de la cuenta|moneda de la cuenta|account currency|payment currency",
                                    "devise|dev|monnaie|code devise|divisa|moneda|currency|currency code|ccy" } },
          [CPT_ROLE_ACCOUNT] = { { [CPT_ACCOUNT_HEADER_OWN] =
                                       "account num|iban du compte|iban de la cuenta|account iban|international account number|own account",
                                   [CPT_ACCOUNT_HEADER_ANYONES] =
                                       "iban|compte|numero de compte|n de compte|no de compte|num compte|cuenta|numero de cuenta|n de cuenta|no de cuenta|num cuenta|account|account number|account no",
                                   [CPT_ACCOUNT_HEADER_NAME] =
                                       "nom du compte|libelle du compte|nombre de la cuenta|account name|account label|product|produit|producto" } },
          [CPT_ROLE_STATUS] = { { "statut|etat|statut de l operation|estado|situacion|status|state|transaction status" } },
          [CPT_ROLE_LABEL] = { { "libelle de l operation|libelle ope|libelle du mouvement|libelle complet|libelle de l ecriture",
                                 "libelle|libelles|intitule|concepto|description|descripcion|label|transaction description|narrative|designation|concepto complementario 1",
                                 "libelle simplifie|libelle court|operation|nature de l operation|detail de l ecriture|detail|details|movimiento|operacion|detalle|transaction|transaction details|particulars|text|wording|concepto comun|concepto propio" } },
          [CPT_ROLE_COUNTERPARTY] = { { "contrepartie|nom de la contrepartie|tiers|contraparte|nombre de la contraparte|beneficiario ordenante|ordenante beneficiario|counterparty|counterparty name|counter party|partner name",
                                        "beneficiaire|nom du beneficiaire|beneficiario|payee|payee name|beneficiary|beneficiary name|merchant|comercio|commercant" } },
          [CPT_ROLE_REFERENCE] = { { "transaction id|id de transaction|identifiant de transaction|id de la transaccion|identificador de la transaccion|transferwise id|wise id|bank reference|reference bancaire|reference banque|referencia bancaria|reference de l operation|fitid",
                                     "id|reference|referencia|ref" },
                                   fits_reference },
          [CPT_ROLE_TYPE] = { { "type d operation|type de transaction|tipo de operacion|tipo de movimiento|tipo de transaccion|transaction type|operation type|methode de paiement|moyen de paiement|mode de paiement|metodo de pago|payment method|payment type",
                                "type|tipo|nature|nature de l operation|libelle court|movimiento|concepto comun" } },
          [CPT_ROLE_DETAILS] = { { "detail de l ecriture|informations complementaires|information complementaire|libelle complementaire|complement|motif|communication|mas datos|observaciones|informacion adicional|concepto ampliado|concepto complementario|concepto complementario 2|concepto complementario 3|concepto complementario 4|concepto complementario 5|concepto complementario 6|concepto complementario 7|concepto complementario 8|concepto complementario 9|concepto complementario 10|payment reference|reference du paiement|referencia de pago|remittance information|additional information", "detail|details|detalle|description|descripcion|concepto|memo|reference|referencia|ref|referencia 1|referencia 2",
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
  return role < CPT_N_ROLES ? hints[role] : NULL;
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

const char *
cpt_bank_get_header (const CptBankSheet *self, CptBankRole role)
{
  return self->header != CPT_NO_ROW ? cpt_bank_cell (self, self->header, role) : "";
}

static gboolean
has_header_among (const CptBankSheet *self, CptBankRole role, const char *list)
{
  g_autofree char *key = cpt_header_make_key (cpt_bank_get_header (self, role));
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
  return has_header_among (self, CPT_ROLE_AMOUNT, TOTAL_AMOUNTS "|net");
}

gboolean
cpt_bank_has_doubtful_balance (const CptBankSheet *self)
{
  return self->columns[CPT_ROLE_BALANCE].rank == 2;
}
