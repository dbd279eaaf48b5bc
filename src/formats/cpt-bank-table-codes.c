/* A table has no interbank codes, but banks start a label with the kind of operation. */

#include "formats/cpt-bank-table-private.h"

#include <string.h>

#include "core/cpt-text.h"

#define MAX_START_LENGTH 40
#define MAX_WORDS 3

/* Whole words, folded, with the code of a debit and of a credit that start so. */
static const struct
{
  const char *starts, *debit, *credit;
} kinds[] = {
  { "rejet prlv|rejet prelevement|impaye prlv|prlv impaye|prelevement impaye|devolucion recibo|devolucion de recibo|recibo devuelto",
    "B3", "B3" },
  { "rejet vir|rejet virement|retour virement|devolucion transferencia", "12", "12" },
  { "cheque impaye|impaye cheque|cheque devuelto", "03", "03" },
  { "agios|interets debiteurs", "61", "61" },
  { "frais|commission|commissions|cotisation carte|cotis|cotisation offre|cotisation mensuelle|frais bancaires|comision|comisiones|cuota tarjeta|cuota mantenimiento|gastos bancarios|fee|fees|bank fee|bank fees|bank charges|monthly fee|service charge",
    "62", "62" },
  { "interets|intereses|interest|liquidacion intereses|abono intereses|abono de intereses", "61", "63" },
  { "retrait|cb retrait|carte retrait|reintegro|retirada|cajero|disposicion efectivo|atm|cash withdrawal",
    "29", "" },
  { "versement especes|versement d especes|depot especes|ingreso efectivo|ingreso en efectivo|cash deposit",
    "", "04" },
  { "remise cb|remise carte|remise cartes", "", "30" },
  { "carte|cb|paiement cb|paiement carte|paiement par carte|achat cb|facture carte|pago con tarjeta|pago tarjeta|compra tarj|compra tarjeta|compra con tarjeta|compra en|tarjeta|card|debit card|mastercard payment",
    "28", "28" },
  { "prlv|prelevement|prelevements|prelevmnt|prelvt|recibo|adeudo recibo|adeudo sepa|adeudo por domiciliacion|adeudo directo|domiciliacion|direct debit",
    "B1", "" },
  { "vir|virt|virement|virements|transferencia|transferencias|transf|traspaso|abono transferencia|abono por transferencia|bizum|transfer|credit transfer|bank transfer|outgoing transfer|incoming transfer",
    "06", "05" },
  { "remise cheque|remise cheques|remise de cheque|remise de cheques|rem chq|ingreso cheque|ingreso de cheque|cheque deposit",
    "", "02" },
  { "cheque|chq|pago cheque", "01", "02" },
  { "echeance pret|ech pret|remboursement de pret|cuota prestamo|amortizacion prestamo", "72", "" },
};

/* From each start to its row, counted from 1. */
static GHashTable *
get_starts (void)
{
  static GHashTable *starts;

  if (g_once_init_enter (&starts))
    {
      GHashTable *table = g_hash_table_new (g_str_hash, g_str_equal);

      for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
        {
          g_auto (GStrv) words = g_strsplit (kinds[i].starts, "|", -1);

          for (char **word = words; *word != NULL; word++)
            g_hash_table_insert (table, g_strdup (*word), GUINT_TO_POINTER (i + 1));
        }
      g_once_init_leave (&starts, table);
    }
  return starts;
}

const char *
cpt_bank_find_code (const char *text, gboolean is_debit)
{
  if (*text == '\0')
    return "";

  g_autofree char *folded = cpt_text_fold (text);
  char start[MAX_START_LENGTH + 1];
  guint length = 0, found = 0, n_words = 0;

  /* Each word more is looked up, and the longest start wins. */
  for (const char *p = folded; length < MAX_START_LENGTH && n_words < MAX_WORDS; p++)
    {
      if (g_ascii_isalpha (*p))
        start[length++] = *p;
      else if (length > 0 && start[length - 1] != ' ')
        {
          start[length] = '\0';

          guint row = GPOINTER_TO_UINT (g_hash_table_lookup (get_starts (), start));
          found = row != 0 ? row : found;
          start[length++] = ' ';
          n_words++;
        }
      if (*p == '\0')
        break;
    }
  return found == 0 ? "" : is_debit ? kinds[found - 1].debit : kinds[found - 1].credit;
}

gboolean
cpt_bank_tells_of_debit (const char *text)
{
  static GRegex *outgoing;
  const char *code = cpt_bank_find_code (text, TRUE);

  /* A transfer may go either way. */
  return (*code != '\0' && !g_str_equal (code, "06")) ||
         cpt_cell_matches (&outgoing,
                           "(?i)\\b([eé]mis|emitid[ao]|enviad[ao]|sent|outgoing|achat|compra|purchase)\\b",
                           text);
}
