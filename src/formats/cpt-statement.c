#include "formats/cpt-statement.h"

#include <glib/gi18n.h>

const CptChoice cpt_statement_checks[] = {
  { "balanced", NULL, CPT_NC_ ("statement", "Balanced"), CPT_TONE_SUCCESS },
  { "unbalanced", NULL, CPT_NC_ ("statement", "Does not balance"), CPT_TONE_DANGER },
  { "unchecked", NULL, CPT_NC_ ("statement", "Cannot be checked"), CPT_TONE_NEUTRAL },
  { NULL },
};

static const CptField fields[] = {
  { .name = "account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "holder", .label = N_ ("Account holder"), .flags = CPT_FIELD_PERSONAL },
  { .name = "format", .label = N_ ("Format") },
  { .name = "currency", .label = N_ ("Currency") },
  { .name = "opening-date", .kind = CPT_FIELD_DATE, .label = N_ ("Opening date") },
  { .name = "closing-date", .kind = CPT_FIELD_DATE, .label = N_ ("Closing date") },
  { .name = "opening",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Opening balance"),
    .currency_field = "currency" },
  { .name = "credits",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Money in"),
    .flags = CPT_FIELD_SIGNED,
    .currency_field = "currency" },
  { .name = "debits",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Money out"),
    .flags = CPT_FIELD_SIGNED,
    .currency_field = "currency" },
  { .name = "closing",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Closing balance"),
    .currency_field = "currency" },
  { .name = "movement-count", .kind = CPT_FIELD_INTEGER, .label = N_ ("Movements") },
  { .name = "status", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = cpt_statement_checks },
};

CPT_DEFINE_RECORD (CptStatement, cpt_statement, fields)

const char *
cpt_statement_data_get_check (const CptStatementData *data)
{
  return data->is_balanced ? "balanced" : data->balances == CPT_BALANCES_BOTH ? "unbalanced" : "unchecked";
}

CptStatement *
cpt_statement_new (const CptStatementData *data)
{
  CptStatement *self = g_object_new (CPT_TYPE_STATEMENT, NULL);

  cpt_record_set_text (self, "account", data->id);
  cpt_record_set_text (self, "holder", data->holder);
  cpt_record_set_text (self, "format", cpt_statement_format_get_name (data->format));
  cpt_record_set_text (self, "currency", data->opening.currency);
  cpt_record_set_date (self, "opening-date", data->opening_date);
  cpt_record_set_date (self, "closing-date", data->closing_date);
  if (data->balances != CPT_BALANCES_NONE)
    {
      cpt_record_set_money (self, "opening", &data->opening);
      cpt_record_set_money (self, "closing", &data->closing);
    }
  cpt_record_set_money (self, "credits", &data->credits);
  cpt_record_set_money (self, "debits", &data->debits);
  cpt_record_set_int (self, "movement-count", data->n_movements);
  cpt_record_set_text (self, "status", cpt_statement_data_get_check (data));
  return self;
}
