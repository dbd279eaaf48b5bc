#include "store/library/cpt-movement-query.h"

#include <glib/gi18n.h>

#include "formats/cpt-statement-codes.h"
#include "record/cpt-rules.h"

#define AMOUNT_FLAGS (CPT_FIELD_WRITABLE | CPT_FIELD_SIGNED | CPT_FIELD_WIRE_OBJECT)

static const CptChoice directions[] = {
  { "in", NULL, N_ ("Money in") },
  { "out", NULL, N_ ("Money out") },
  { NULL },
};

static const CptChoice sorts[] = {
  { "booking-date", NULL, N_ ("Booking date") },
  { "value-date", NULL, N_ ("Value date") },
  { "amount", NULL, N_ ("Amount") },
  { "account", NULL, N_ ("Account") },
  { "type", NULL, N_ ("Operation") },
  { "label", NULL, CPT_NC_ ("movement", "Label") },
  { "counterparty", NULL, N_ ("Counterparty") },
  { "reference", NULL, N_ ("Reference") },
  { "deleted-at", NULL, N_ ("Deleted on") },
  { NULL },
};

static const CptField fields[] = {
  { .name = "words", .label = N_ ("Words"), .flags = CPT_FIELD_WRITABLE },
  { .name = "amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Exact amount"), .flags = AMOUNT_FLAGS },
  { .name = "min-amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Smallest amount"), .flags = AMOUNT_FLAGS },
  { .name = "max-amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Largest amount"), .flags = AMOUNT_FLAGS },
  { .name = "direction",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Direction"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = directions },
  { .name = "from", .kind = CPT_FIELD_DATE, .label = N_ ("Booked from"), .flags = CPT_FIELD_WRITABLE },
  { .name = "to",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("Booked until"),
    .flags = CPT_FIELD_WRITABLE,
    .rule = cpt_rule_last_day },
  { .name = "account", .label = N_ ("Account"), .flags = CPT_FIELD_WRITABLE },
  { .name = "account-id", .kind = CPT_FIELD_INTEGER },
  { .name = "statement-id", .kind = CPT_FIELD_INTEGER },
  { .name = "type",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Operation"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = cpt_operation_types },
  { .name = "family",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Operation"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = cpt_operation_families },
  { .name = "deleted",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Only movements that the bank deleted"),
    .flags = CPT_FIELD_WRITABLE },
  { .name = "sort",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Sort by"),
    .flags = CPT_FIELD_WRITABLE,
    .choices = sorts },
  { .name = "descending",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Descending"),
    .flags = CPT_FIELD_WRITABLE },
};

CPT_DEFINE_RECORD (CptMovementQuery, cpt_movement_query, fields)
