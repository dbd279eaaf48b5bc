#include <glib/gi18n.h>

#include "formats/cpt-book-table.h"

static const CptChoice debit_meanings[] = {
  { "money-in", NULL, N_ ("Money in, as in a ledger") },
  { "money-out", NULL, N_ ("Money out, as at the bank") },
  { NULL },
};

static const CptField fields[] = {
  /* Not always an IBAN, since some statements give only a number. */
  { .name = "account",
    .path = "account",
    .label = N_ ("Account"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
  /* Text, since its currency is not known yet. */
  { .name = "opening-balance",
    .path = "opening-balance",
    .label = N_ ("Opening balance"),
    .flags = CPT_FIELD_WRITABLE },
  CPT_HINT_CHOICE ("debit-means", N_ ("A debit is"), debit_meanings),
  CPT_HINT_CHOICE ("date-order", N_ ("Dates"), cpt_hint_date_orders),
  CPT_HINT_CHOICE ("decimal-mark", N_ ("Decimal mark"), cpt_hint_decimal_marks),
  { .name = "currency",
    .path = "currency",
    .label = N_ ("Currency"),
    .flags = CPT_FIELD_WRITABLE,
    .rule = cpt_hint_check_currency },
  { .name = "sheet", .path = "sheet", .label = N_ ("Sheet"), .flags = CPT_FIELD_WRITABLE },
  CPT_HINT_COLUMN ("date", CPT_NC_ ("column", "Date")),
  CPT_HINT_COLUMN ("amount", CPT_NC_ ("column", "Amount")),
  CPT_HINT_COLUMN ("debit", CPT_NC_ ("column", "Debit")),
  CPT_HINT_COLUMN ("credit", CPT_NC_ ("column", "Credit")),
  CPT_HINT_COLUMN ("sign", CPT_NC_ ("column", "Debit or credit")),
  CPT_HINT_COLUMN ("id", CPT_NC_ ("column", "Entry’s id")),
  CPT_HINT_COLUMN ("reference", CPT_NC_ ("column", "Reference")),
  CPT_HINT_COLUMN ("batch", CPT_NC_ ("column", "Batch")),
  CPT_HINT_COLUMN ("counterparty", CPT_NC_ ("column", "Counterparty")),
  CPT_HINT_COLUMN ("label", CPT_NC_ ("column", "Label")),
  CPT_HINT_COLUMN ("currency", CPT_NC_ ("column", "Currency")),
};

CPT_DEFINE_RECORD (CptBookHints, cpt_book_hints, fields)
