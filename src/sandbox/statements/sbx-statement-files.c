/* A statement's files: CFONB 120 in ISO-8859-15, and the CSV of deletions in UTF-8. */

#include "sandbox/statements/sbx-statements-private.h"

#define RECORD_SIZE 120

/* Writes at @position, counted from 1, in the last record of @out. */
static void
put (GString *out, guint position, guint width, const char *text)
{
  g_autofree char *encoded =
      g_convert_with_fallback (text, -1, "ISO-8859-15", "UTF-8", "?", NULL, NULL, NULL);

  if (encoded != NULL)
    g_string_overwrite_len (out, out->len - strlen ("\r\n") - RECORD_SIZE + position - 1, encoded,
                            MIN (strlen (encoded), width));
}

static void
put_day (GString *out, guint position, CptDate day)
{
  g_autofree char *text =
      g_strdup_printf ("%02u%02u%02u", cpt_date_day (day), cpt_date_month (day), cpt_date_year (day) % 100);

  put (out, position, 6, text);
}

static void
put_amount (GString *out, gint64 cents)
{
  const char *last_digits = cents < 0 ? "}JKLMNOPQR" : "{ABCDEFGHI";
  g_autofree char *text =
      g_strdup_printf ("%013" G_GINT64_FORMAT "%c", ABS (cents) / 10, last_digits[ABS (cents) % 10]);

  put (out, 91, 14, text);
}

static void
start_record (GString *out, const char *type, const SbxStatement *statement, const char *code, CptDate day)
{
  g_string_append_printf (out, "%s" SBX_BANK_CODE "    " SBX_BRANCH_CODE "EUR2 %s%2s%86s\r\n", type,
                          statement->owner->account_number, code, "");
  put_day (out, 35, day);
}

static void
add_detail (GString *out, const SbxStatement *statement, const SbxMovement *movement, const char *qualifier,
            const char *text)
{
  if (cpt_text_is_empty (text))
    return;
  start_record (out, "05", statement, movement->code, movement->day);
  put (out, 46, 3, qualifier);
  put (out, 49, 70, text);
}

static void
add_movement (GString *out, const SbxStatement *statement, const SbxMovement *movement)
{
  start_record (out, "04", statement, movement->code, movement->day);
  put_day (out, 43, movement->day);
  put (out, 49, 31, movement->label);
  put (out, 82, 9, "000000000");
  put_amount (out, movement->cents);
  add_detail (out, statement, movement, movement->cents < 0 ? "NBE" : "NPY", movement->party);
  add_detail (out, statement, movement, "LCC", movement->remittance);
  add_detail (out, statement, movement, "RCN", movement->reference);
}

GBytes *
sbx_statement_write_cfonb (SbxSandbox *sandbox, const SbxStatement *statement, GArray *movements)
{
  GString *out = g_string_new (NULL);
  gint64 opening, closing;

  sbx_statement_get_balances (sandbox, statement, &opening, &closing);
  start_record (out, "01", statement, "", cpt_date_add_days (statement->start, -1));
  put_amount (out, opening);
  for (guint i = 0; i < movements->len; i++)
    add_movement (out, statement, &g_array_index (movements, SbxMovement, i));
  start_record (out, "07", statement, "", statement->end);
  put_amount (out, closing);
  return g_string_free_to_bytes (out);
}

const char *
sbx_movement_get_type_name (const SbxMovement *movement)
{
  if (g_str_equal (movement->code, "11"))
    return "Paiement par carte";
  return movement->cents < 0 ? "Débit" : "Crédit";
}

GBytes *
sbx_statement_write_csv (const SbxStatement *statement, GArray *deleted)
{
  GString *out =
      g_string_new ("Identifiant;Date d'opération;Date de suppression;Type;Libellé;Montant;Devise\r\n");
  g_autofree char *deletion = cpt_date_to_typed (statement->start);

  for (guint i = 0; i < deleted->len; i++)
    {
      const SbxMovement *movement = &g_array_index (deleted, SbxMovement, i);
      g_autofree char *day = cpt_date_to_typed (movement->day);
      g_autofree char *amount = sbx_format_amount (movement->cents, "EUR");

      g_string_append_printf (out, "%u;%s;%s;%s;%s;%s;EUR\r\n", movement->id, day, deletion,
                              sbx_movement_get_type_name (movement), movement->label,
                              g_strdelimit (amount, ".", ','));
    }
  return g_string_free_to_bytes (out);
}

char *
sbx_statement_name_file (const SbxStatement *statement, const char *prefix, const char *extension)
{
  g_autofree char *key = cpt_text_key (statement->account->company);
  g_autofree char *company = g_ascii_strup (key, -1);

  return g_strdup_printf ("%s_%s_%s_%u_au_%u.%s", prefix, statement->account->siret, company,
                          statement->start, statement->end, extension);
}
