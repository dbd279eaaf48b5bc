#include "formats/cpt-statement-hints.h"

#include <glib/gi18n.h>

#include "record/cpt-draft.h"

static const CptChoice date_orders[] = {
  { "day-first", NULL, N_ ("Day, then month") },
  { "month-first", NULL, N_ ("Month, then day") },
  { NULL },
};

static const CptChoice decimal_marks[] = {
  { "comma", NULL, N_ ("Comma: 1.234,50") },
  { "point", NULL, N_ ("Point: 1,234.50") },
  { NULL },
};

static const CptChoice debit_signs[] = {
  { "negative", NULL, N_ ("With a minus sign") },
  { "positive", NULL, N_ ("Without a minus sign") },
  { NULL },
};

static const CptChoice row_orders[] = {
  { "oldest-first", NULL, N_ ("Oldest first") },
  { "newest-first", NULL, N_ ("Newest first") },
  { NULL },
};

static const CptChoice fee_ways[] = {
  { "included", NULL, N_ ("Included in the amount") },
  { "separate", NULL, N_ ("Charged on top of it") },
  { NULL },
};

static void
check_currency (CptDraft *draft, const CptField *field)
{
  g_autofree char *code = g_ascii_strup (cpt_record_get_text (cpt_draft_get_record (draft), field->name), -1);

  if (!cpt_currency_is_known (code))
    cpt_draft_refuse (draft, field->name, _ ("“%s” is not a currency code, such as EUR."), code);
}

#define COLUMN(role, title)                                                                                  \
  {                                                                                                          \
    .name = role "-column", .path = role "-column", .label = title, .flags = CPT_FIELD_WRITABLE              \
  }
#define CHOICE(word, title, table)                                                                           \
  {                                                                                                          \
    .name = word, .path = word, .kind = CPT_FIELD_CHOICE, .label = title, .flags = CPT_FIELD_WRITABLE,       \
    .choices = table                                                                                         \
  }

static const CptField fields[] = {
  { .name = "account",
    .path = "account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
  { .name = "currency",
    .path = "currency",
    .label = N_ ("Currency"),
    .flags = CPT_FIELD_WRITABLE,
    .rule = check_currency },
  CHOICE ("date-order", N_ ("Dates"), date_orders),
  CHOICE ("decimal-mark", N_ ("Decimal mark"), decimal_marks),
  CHOICE ("debits", N_ ("Money out"), debit_signs),
  CHOICE ("order", N_ ("Order of rows"), row_orders),
  CHOICE ("fees", CPT_NC_ ("operation family", "Fees"), fee_ways),
  COLUMN ("date", CPT_NC_ ("column", "Booking date")),
  COLUMN ("value-date", CPT_NC_ ("column", "Value date")),
  COLUMN ("label", CPT_NC_ ("column", "Label")),
  COLUMN ("amount", CPT_NC_ ("column", "Amount")),
  COLUMN ("debit", CPT_NC_ ("column", "Debit")),
  COLUMN ("credit", CPT_NC_ ("column", "Credit")),
  COLUMN ("sign", CPT_NC_ ("column", "Debit or credit")),
  COLUMN ("balance", CPT_NC_ ("column", "Running balance")),
  COLUMN ("fee", CPT_NC_ ("column", "Fee")),
  COLUMN ("currency", CPT_NC_ ("column", "Currency")),
  COLUMN ("account", CPT_NC_ ("column", "Own account")),
  COLUMN ("status", CPT_NC_ ("column", "Status")),
  COLUMN ("counterparty", CPT_NC_ ("column", "Counterparty")),
  COLUMN ("reference", CPT_NC_ ("column", "Bank’s reference")),
  COLUMN ("type", CPT_NC_ ("column", "Type")),
  COLUMN ("details", CPT_NC_ ("column", "Details")),
};

CPT_DEFINE_RECORD (CptStatementHints, cpt_statement_hints, fields)
