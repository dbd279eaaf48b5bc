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
    .flags = CPT_FIELD_WRITABLE }, /* class_init gives it its choices */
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

CPT_DEFINE_FINAL_RECORD (CptMovementQuery, cpt_movement_query, CptRecord, CPT_TYPE_RECORD)

/* Returns: (transfer full): the types, then the families that have another word. */
static CptChoice *
list_types_and_families (void)
{
  GArray *choices = g_array_new (TRUE, TRUE, sizeof (CptChoice));

  for (const CptChoice *type = cpt_operation_types; type->word != NULL; type++)
    g_array_append_vals (choices, type, 1);
  for (const CptChoice *family = cpt_operation_families; family->word != NULL; family++)
    if (cpt_choice_find (cpt_operation_types, family->word) == NULL)
      g_array_append_vals (choices, family, 1);
  return (void *) g_array_free (choices, FALSE);
}

static void
cpt_movement_query_class_init (CptMovementQueryClass *klass)
{
  g_autofree CptField *completed = g_memdup2 (fields, sizeof fields);

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    if (g_str_equal (fields[i].name, "type"))
      completed[i].choices = list_types_and_families ();
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), completed, G_N_ELEMENTS (fields));
}

gboolean
cpt_movement_query_takes_type (CptMovementQuery *self, const char *type)
{
  const char *family = cpt_operation_type_get_family (type), *wanted = cpt_record_get_text (self, "type");

  if (cpt_record_has (self, "family") && !cpt_record_is (self, "family", family))
    return FALSE;
  return wanted == NULL ||
         g_str_equal (wanted, cpt_choice_find (cpt_operation_types, wanted) != NULL ? type : family);
}
