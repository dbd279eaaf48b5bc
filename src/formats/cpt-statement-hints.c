#include "formats/cpt-statement-hints.h"

#include <glib/gi18n.h>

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
    .rule = cpt_hint_check_currency },
  CPT_HINT_CHOICE ("date-order", N_ ("Dates"), cpt_hint_date_orders),
  CPT_HINT_CHOICE ("decimal-mark", N_ ("Decimal mark"), cpt_hint_decimal_marks),
  CPT_HINT_CHOICE ("debits", N_ ("Money out"), debit_signs),
  CPT_HINT_CHOICE ("order", N_ ("Order of rows"), row_orders),
  CPT_HINT_CHOICE ("fees", CPT_NC_ ("operation family", "Fees"), fee_ways),
  CPT_HINT_COLUMN ("date", CPT_NC_ ("column", "Booking date")),
  CPT_HINT_COLUMN ("value-date", CPT_NC_ ("column", "Value date")),
  CPT_HINT_COLUMN ("label", CPT_NC_ ("column", "Label")),
  CPT_HINT_COLUMN ("amount", CPT_NC_ ("column", "Amount")),
  CPT_HINT_COLUMN ("debit", CPT_NC_ ("column", "Debit")),
  CPT_HINT_COLUMN ("credit", CPT_NC_ ("column", "Credit")),
  CPT_HINT_COLUMN ("sign", CPT_NC_ ("column", "Debit or credit")),
  CPT_HINT_COLUMN ("balance", CPT_NC_ ("column", "Running balance")),
  CPT_HINT_COLUMN ("fee", CPT_NC_ ("column", "Fee")),
  CPT_HINT_COLUMN ("currency", CPT_NC_ ("column", "Currency")),
  CPT_HINT_COLUMN ("account", CPT_NC_ ("column", "Own account")),
  CPT_HINT_COLUMN ("status", CPT_NC_ ("column", "Status")),
  CPT_HINT_COLUMN ("counterparty", CPT_NC_ ("column", "Counterparty")),
  CPT_HINT_COLUMN ("reference", CPT_NC_ ("column", "Bank’s reference")),
  CPT_HINT_COLUMN ("type", CPT_NC_ ("column", "Type")),
  CPT_HINT_COLUMN ("details", CPT_NC_ ("column", "Details")),
};

CPT_DEFINE_RECORD (CptStatementHints, cpt_statement_hints, fields)
