/* The JSON of a statement file, written as it is read: a tree of a million movements would not fit. */

#include "formats/cpt-labels-private.h"
#include "formats/cpt-statement-export.h"

#define BUFFER_SIZE 65536

static GString *
append_name (GString *out, const char *name)
{
  g_string_append (out, out->str[out->len - 1] == '{' ? "\"" : ",\"");
  g_string_append (out, name);
  return g_string_append (out, "\":");
}

static void
append_text (GString *out, const char *name, const char *text)
{
  cpt_json_append_string (append_name (out, name), text);
}

/* @text: (nullable). Empty text is null. */
static void
append_optional (GString *out, const char *name, const char *text)
{
  if (text == NULL || *text == '\0')
    g_string_append (append_name (out, name), "null");
  else
    append_text (out, name, text);
}

static void
append_date (GString *out, const char *name, CptDate date)
{
  char text[16] = "";

  if (date != 0)
    g_snprintf (text, sizeof text, "%04u-%02u-%02u", cpt_date_year (date), cpt_date_month (date),
                cpt_date_day (date));
  append_optional (out, name, text);
}

/* @money: (nullable) */
static void
append_money (GString *out, const char *name, const CptMoney *money)
{
  g_autofree char *text = money != NULL ? cpt_money_to_decimal (money) : NULL;

  append_optional (out, name, text);
}

static void
append_boolean (GString *out, const char *name, gboolean truth)
{
  g_string_append (append_name (out, name), truth ? "true" : "false");
}

static void
append_details (GString *out, const char *details, GHashTable *labels)
{
  g_autofree char *copy = g_strdup (details);
  const char *parts[3];

  g_string_append_c (append_name (out, "detail_list"), '[');
  for (char *cursor = copy; cpt_movement_details_next (&cursor, parts);)
    {
      append_text (g_string_append (out, parts[0] == copy ? "{" : ",{"), "qualifier", parts[0]);
      append_text (out, "qualifier-name", cpt_labels_get (labels, cpt_detail_kind_find (parts[0])));
      append_text (out, "text", parts[1]);
      append_optional (out, "complement", parts[2]);
      g_string_append_c (out, '}');
    }
  g_string_append_c (out, ']');
}

static void
append_parts (GString *out, const CptMovementData *movement)
{
  g_autofree char *copy = *movement->parts != '\0' ? g_strdup (movement->parts) : NULL;
  CptPartData part;

  g_string_append_c (append_name (out, "parts"), '[');
  for (char *cursor = copy; cpt_movement_parts_next (&cursor, &part);)
    {
      append_optional (g_string_append (out, part.amount == copy ? "{" : ",{"), "amount", part.amount);
      append_text (out, "currency", movement->amount.currency);
      append_optional (out, "counterparty", part.counterparty);
      append_optional (out, "remittance", part.remittance);
      append_optional (out, "reference", part.reference);
      append_optional (out, "account", part.account);
      g_string_append_c (out, '}');
    }
  g_string_append_c (out, ']');
}

static void
append_movement (GString *out, const CptMovementData *movement, GHashTable *labels)
{
  const CptChoice *type = cpt_operation_type_find (movement->format, movement->code);

  append_date (g_string_append_c (out, '{'), "booking_date", movement->booking_date);
  append_date (out, "value_date", movement->value_date);
  append_money (out, "amount", &movement->amount);
  append_text (out, "currency", movement->amount.currency);
  append_text (out, "label", movement->label);
  append_text (out, "code", movement->code);
  append_text (out, "type", type->word);
  append_text (out, "type-name", cpt_labels_get (labels, type));
  append_optional (out, "bank_code", movement->bank_code);
  append_optional (out, "counterparty", movement->counterparty);
  append_optional (out, "remittance", movement->remittance);
  append_optional (out, "reference", movement->reference);
  append_optional (out, "entry_number", movement->entry_number);
  append_optional (out, "reject_code", movement->reject_code);
  append_optional (out, "reject-name",
                   cpt_labels_get (labels, cpt_reject_reason_find (movement->code, movement->reject_code)));
  append_boolean (out, "unavailable", movement->is_unavailable);
  append_boolean (out, "exempt", movement->is_exempt);
  g_string_append_printf (append_name (out, "details"), "%u", movement->n_details);
  append_details (out, movement->details, labels);
  append_parts (out, movement);
  g_string_append_c (out, '}');
}

/* Leaves the object open on its array of transactions. */
static void
begin_statement (GString *out, const CptStatementData *statement)
{
  static const char *const formats[] = {
    [CPT_FORMAT_CFONB120] = "cfonb120", [CPT_FORMAT_NORMA43] = "norma43", [CPT_FORMAT_CAMT053] = "camt053",
    [CPT_FORMAT_CAMT052] = "camt052",   [CPT_FORMAT_CAMT054] = "camt054", [CPT_FORMAT_MT940] = "mt940",
    [CPT_FORMAT_TABLE] = "table",
  };
  gboolean has_balances = statement->balances != CPT_BALANCES_NONE;

  append_text (g_string_append_c (out, '{'), "format", formats[statement->format]);
  append_text (out, "bank", statement->bank);
  append_text (out, "branch", statement->branch);
  append_text (out, "account", statement->account);
  append_optional (out, "iban", statement->iban);
  append_optional (out, "holder", statement->holder);
  append_text (out, "currency", statement->opening.currency);
  append_date (out, "opening_date", statement->opening_date);
  append_money (out, "opening", has_balances ? &statement->opening : NULL);
  append_date (out, "closing_date", statement->closing_date);
  append_money (out, "closing", has_balances ? &statement->closing : NULL);
  if (!g_str_equal (statement->closing.currency, statement->opening.currency))
    append_text (out, "closing_currency", statement->closing.currency);
  append_money (out, "credits", &statement->credits);
  append_money (out, "debits", &statement->debits);
  append_boolean (out, "balanced", statement->is_balanced);
  append_boolean (out, "opens_within_day", statement->opens_within_day);
  append_boolean (out, "closes_within_day", statement->closes_within_day);
  g_string_append_c (append_name (out, "transactions"), '[');
}

static void
drain (GString *text, gsize threshold, FILE *out)
{
  if (text->len < threshold)
    return;
  fwrite (text->str, 1, text->len, out);
  g_string_truncate (text, 0);
}

void
cpt_statement_file_print_json (CptStatementFile *self, FILE *out)
{
  g_autoptr (CptMovementReader) reader = cpt_movement_reader_new (self);
  g_autoptr (GHashTable) labels = g_hash_table_new (NULL, NULL);
  g_autoptr (GString) text = g_string_new ("{\"statements\":[");

  for (guint i = 0; i < cpt_statement_file_get_n_statements (self) && !ferror (out); i++)
    {
      const CptStatementData *statement = cpt_statement_file_get_statement (self, i);

      begin_statement (g_string_append (text, i > 0 ? ",\n" : "\n"), statement);
      for (guint j = 0; j < statement->n_movements; j++)
        {
          append_movement (g_string_append (text, j > 0 ? ",\n" : "\n"),
                           cpt_movement_reader_get (reader, statement->first_movement + j), labels);
          drain (text, BUFFER_SIZE, out);
        }
      drain (g_string_append (text, "]}"), BUFFER_SIZE, out);
    }

  /* No message here: the output is the same in every language. */
  g_string_append (text, "],\n\"warnings\":[");
  for (guint i = 0; i < cpt_statement_file_get_n_warnings (self); i++)
    {
      const CptStatementWarning *warning = cpt_statement_file_get_warning (self, i);

      append_text (g_string_append (text, i > 0 ? ",{" : "{"), "code", warning->code);
      if (warning->line > 0)
        g_string_append_printf (append_name (text, "line"), "%u", warning->line);
      g_string_append_c (text, '}');
    }
  drain (g_string_append (text, "]}\n"), 0, out);
}
