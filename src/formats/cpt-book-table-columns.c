/* Which column of the books is which: what the headers and the agent say, and what must be asked. */

#include <glib/gi18n.h>

#include "formats/cpt-book-table-private.h"

/* The rank of the headers that say which way the money goes, as "Debit" does not. */
#define DIRECTION_RANK 1

static gboolean
fits_sign (const char *text, CptCellKind kind)
{
  return cpt_cell_read_side (text) != 0;
}

/* Dates and amounts have no test of their cells: a bad cell must be an error. */
/* clang-format off */
static const CptColumnRole roles[CPT_N_BOOK_ROLES] = {
  [CPT_BOOK_DATE] = { { "date|fecha",
    "date comptable|date d ecriture|ecrituredate|date de comptabilisation|date compta|fecha contable|f contable|fecha de asiento|fecha de apunte|fecha de contabilizacion|entry date|posting date|booking date|accounting date",
    "date d operation|date op|date de paiement|date de reglement|date de transaction|fecha de operacion|f operacion|fecha de pago|fecha de cobro|fecha de movimiento|payment date|transaction date|jour|dia|day",
    "date de piece|piecedate|date de valeur|fecha de valor|f valor|fecha de documento|value date|document date" } },
  [CPT_BOOK_SIGN] = { { "sens|signe|signo|sign|dc|d c|cd|c/d|dh|d/h|dr cr|cr dr|debit credit|credit debit|debit ou credit|debit or credit|debe haber|cargo abono|side|sentido|direction",
    "type|tipo|nature|naturaleza" }, fits_sign },
  [CPT_BOOK_AMOUNT] = { { "amount|montant|importe",
    "montant ttc|montant total|montant net|montant signe|montant de l ecriture|montant de l operation|montant regle|importe total|importe neto|total amount|net amount|signed amount",
    "somme|monto|cuantia|cantidad|debit credit|debe haber|valeur|valor|value|total" } },
  [CPT_BOOK_DEBIT] = { { "debit|debits|montant debit|mt debit|debe|importe debe|cargo|cargos|debito|debitos|debit amount|dr",
    [DIRECTION_RANK] = "sortie|sorties|depense|depenses|decaissement|decaissements|gasto|gastos|pagos|salida|salidas|money out|paid out|outflow|withdrawals" } },
  [CPT_BOOK_CREDIT] = { { "credit|credits|montant credit|mt credit|haber|importe haber|abono|abonos|credito|creditos|credit amount|cr",
    [DIRECTION_RANK] = "entree|entrees|recette|recettes|encaissement|encaissements|ingreso|ingresos|cobros|entrada|entradas|money in|paid in|inflow|deposits" } },
  [CPT_BOOK_CURRENCY] = { { "currency|currency code|ccy|devise|code devise|monnaie|divisa|moneda" } },
  [CPT_BOOK_ID] = { { "id|identifiant|identificador|identifier",
    "entry id|id de l ecriture|identifiant de l ecriture|id del apunte|identificador del apunte|transaction id",
    "entry number|entry no|numero d ecriture|n d ecriture|no d ecriture|num ecriture|ecriturenum|apunte|numero de apunte|n de apunte|no de apunte|asiento|numero de asiento|n de asiento|no de asiento" } },
  [CPT_BOOK_REFERENCE] = { { "reference|referencia|ref",
    "payment reference|reference du paiement|ref paiement|referencia de pago|end to end id",
    "piece|numero de piece|n de piece|no de piece|reference de la piece|pieceref|documento|numero de documento|n de documento|no de documento|document|document number|voucher",
    "facture|numero de facture|n de facture|no de facture|factura|numero de factura|n de factura|no de factura|invoice|invoice number|invoice no" } },
  [CPT_BOOK_BATCH] = { { "batch|lot|remesa|lote",
    "batch id|batch reference|batch number|numero de lot|n de lot|no de lot|reference du lot|numero de remise|n de remise|no de remise|reference de la remise|bordereau|numero de remesa|n de remesa|no de remesa|referencia de la remesa|numero de lote",
    "remise" } },
  [CPT_BOOK_COUNTERPARTY] = { { "counterparty|contrepartie|tiers|contraparte|tercero",
    "counterparty name|third party|nom du tiers|compauxlib|beneficiaire|beneficiario|ordenante|payee|payer|client fournisseur|cliente proveedor|contrapartida",
    "client|cliente|customer|fournisseur|proveedor|supplier|nom|nombre|name" } },
  [CPT_BOOK_LABEL] = { { "label|libelle|concepto",
    "libelle de l ecriture|ecriturelib|libelle de l operation|intitule|description|descripcion|designation|narrative|wording",
    "memo|objet|motif|detail|details|detalle|etiqueta|commentaire|comentario|comment|text|texte|texto" } },
};
/* clang-format on */

const char *const cpt_book_role_hints[CPT_N_BOOK_ROLES] = {
  [CPT_BOOK_DATE] = "date-column",     [CPT_BOOK_SIGN] = "sign-column",
  [CPT_BOOK_AMOUNT] = "amount-column", [CPT_BOOK_DEBIT] = "debit-column",
  [CPT_BOOK_CREDIT] = "credit-column", [CPT_BOOK_CURRENCY] = "currency-column",
  [CPT_BOOK_ID] = "id-column",         [CPT_BOOK_REFERENCE] = "reference-column",
  [CPT_BOOK_BATCH] = "batch-column",   [CPT_BOOK_COUNTERPARTY] = "counterparty-column",
  [CPT_BOOK_LABEL] = "label-column",
};

CptColumnMatcher *
cpt_book_matcher_new (void)
{
  return cpt_column_matcher_new (roles, CPT_N_BOOK_ROLES);
}

gboolean
cpt_book_is_header (CptColumnMatcher *matcher, CptTable *table, guint row)
{
  guint32 named = 0;

  for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
    named |= cpt_column_matcher_get_roles (matcher, cpt_table_get_text (table, row, column));
  return (named & 1U << CPT_BOOK_DATE) &&
         (named & (1U << CPT_BOOK_AMOUNT | 1U << CPT_BOOK_DEBIT | 1U << CPT_BOOK_CREDIT));
}

static gboolean
has_day (CptTable *table, guint row)
{
  for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
    if (cpt_cell_is_day (cpt_table_get_text (table, row, column)))
      return TRUE;
  return FALSE;
}

/* Headers in another language still stand above the first entry, and some tables have none. */
static guint
find_header (const CptBookSheet *self)
{
  guint header = cpt_column_matcher_find_header (self->matcher, self->table);

  if (!cpt_book_is_header (self->matcher, self->table, header))
    while (header != G_MAXUINT && has_day (self->table, header))
      header--;
  return header;
}

static void
drop (CptBookSheet *self, CptBookRole role)
{
  self->columns[role].column = self->columns[role].rival = CPT_NO_COLUMN;
}

static gboolean
is_chosen (const CptBookSheet *self, CptBookRole role)
{
  return self->columns[role].is_chosen && cpt_book_has (self, role);
}

/* Whether the amounts carry their signs, so that a column of sides, if any, only says the same again. */
static gboolean
is_signed (const CptBookSheet *self)
{
  gboolean has_minus = FALSE;
  int agreement = 0;
  CptCellAmount amount;

  for (guint row = self->header + 1; row < cpt_table_get_n_rows (self->table); row++)
    {
      if (!cpt_book_parse_amount (self, row, CPT_BOOK_AMOUNT, &amount) ||
          !cpt_cell_is_day (cpt_book_cell (self, row, CPT_BOOK_DATE)))
        continue;

      int side = cpt_cell_read_side (cpt_book_cell (self, row, CPT_BOOK_SIGN)) *
                 ((amount.digits > 0) - (amount.digits < 0));
      if (side * agreement < 0)
        return FALSE;
      agreement = side != 0 ? side : agreement;
      has_minus = has_minus || amount.digits < 0;
    }
  return has_minus;
}

/* Programs head the column of D and C in any way, or not at all. Without it, every debit would be money in.
 */
static guint
find_sides (const CptBookSheet *self)
{
  for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
    {
      gboolean has_debit = FALSE, has_credit = FALSE, has_other = FALSE;

      for (guint row = self->header + 1; !has_other && row < cpt_table_get_n_rows (self->table); row++)
        if (cpt_cell_is_day (cpt_book_cell (self, row, CPT_BOOK_DATE)))
          {
            int side = cpt_cell_read_side (cpt_table_get_text (self->table, row, column));

            has_debit = has_debit || side < 0;
            has_credit = has_credit || side > 0;
            has_other = side == 0;
          }
      if (has_debit && has_credit && !has_other)
        return column;
    }
  return CPT_NO_COLUMN;
}

/* A table that has both an amount and debits and credits says the same thing twice. */
static void
choose_amounts (CptBookSheet *self)
{
  gboolean has_sides = cpt_book_has (self, CPT_BOOK_DEBIT) && cpt_book_has (self, CPT_BOOK_CREDIT);

  if (!cpt_book_has (self, CPT_BOOK_AMOUNT) ||
      (!is_chosen (self, CPT_BOOK_AMOUNT) &&
       (is_chosen (self, CPT_BOOK_DEBIT) || is_chosen (self, CPT_BOOK_CREDIT) ||
        (has_sides && (self->columns[CPT_BOOK_AMOUNT].rank > 0 || !is_signed (self))))))
    {
      drop (self, CPT_BOOK_AMOUNT);
      drop (self, CPT_BOOK_SIGN);
      self->names_directions = self->columns[CPT_BOOK_DEBIT].rank == DIRECTION_RANK &&
                               self->columns[CPT_BOOK_CREDIT].rank == DIRECTION_RANK;
      return;
    }
  drop (self, CPT_BOOK_DEBIT);
  drop (self, CPT_BOOK_CREDIT);
  if (self->columns[CPT_BOOK_SIGN].is_chosen)
    return;
  if (!cpt_book_has (self, CPT_BOOK_SIGN))
    self->columns[CPT_BOOK_SIGN].column = find_sides (self);
  if (cpt_book_has (self, CPT_BOOK_SIGN) && is_signed (self))
    drop (self, CPT_BOOK_SIGN);
}

static gboolean
check_required (const CptBookSheet *self, GError **error)
{
  gboolean has_debit = cpt_book_has (self, CPT_BOOK_DEBIT), has_credit = cpt_book_has (self, CPT_BOOK_CREDIT);
  CptBookRole lacking = !cpt_book_has (self, CPT_BOOK_DATE) ? CPT_BOOK_DATE
                        : has_debit == has_credit           ? CPT_BOOK_AMOUNT
                        : has_debit                         ? CPT_BOOK_CREDIT
                                                            : CPT_BOOK_DEBIT;
  const char *label = cpt_field_get_label (cpt_record_get_field (self->hints, cpt_book_role_hints[lacking]));

  if (lacking == CPT_BOOK_AMOUNT ? has_debit || cpt_book_has (self, lacking)
                                 : lacking != CPT_BOOK_DATE && self->columns[lacking].is_chosen)
    return TRUE;

  g_autofree char *problem = g_strdup_printf (_ ("No column was found for: %s."), label);
  return cpt_hints_ask (self->hints, cpt_book_role_hints[lacking], error,
                        _ ("%s Which column of this CSV or XLSX table is “%s”?"), problem, label);
}

static guint
find_spill_column (const CptBookSheet *self)
{
  guint end = cpt_table_get_n_columns (self->table);

  while (self->header != G_MAXUINT && *cpt_table_get_text (self->table, self->header, end - 1) == '\0')
    end--;
  for (CptBookRole role = 0; role < CPT_N_BOOK_ROLES; role++)
    if (cpt_book_has (self, role))
      end = MAX (end, self->columns[role].column + 1);
  /* A workbook has no separators, and people write beside their tables. */
  return end < cpt_table_get_n_columns (self->table) && cpt_table_get_sheet (self->table) == NULL
             ? end
             : CPT_NO_COLUMN;
}

gboolean
cpt_book_find_columns (CptBookSheet *self, GError **error)
{
  for (CptBookRole role = 0; role < CPT_N_BOOK_ROLES; role++)
    drop (self, role);
  self->header = find_header (self);
  for (CptBookRole role = 0; role < CPT_N_BOOK_ROLES; role++)
    if (!cpt_hints_choose_column (self->hints, cpt_book_role_hints[role], self->table, self->header,
                                  &self->columns[role], error))
      return FALSE;
  if (self->header != G_MAXUINT)
    cpt_column_matcher_match (self->matcher, self->table, self->header, self->columns);
  for (CptBookRole role = CPT_BOOK_AMOUNT; role <= CPT_BOOK_CREDIT; role++)
    self->is_in_cents[role] = cpt_header_counts_cents (cpt_book_cell (self, self->header, role));
  choose_amounts (self);
  self->spill_column = find_spill_column (self);
  for (CptBookRole role = 0; role <= CPT_BOOK_BATCH; role++)
    if (!cpt_hints_check_rival (self->hints, cpt_book_role_hints[role], self->table, self->header,
                                &self->columns[role], error))
      return FALSE;
  return check_required (self, error);
}
