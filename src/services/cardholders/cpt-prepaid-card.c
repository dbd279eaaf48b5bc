#include "services/cardholders/cpt-prepaid-card.h"

#include <glib/gi18n.h>

char *
cpt_card_compute_masked (CptRecord *record)
{
  const char *digits = cpt_record_get_text (record, "last4");

  /* Cut again here, so that a service that sends more still shows no more. */
  return digits != NULL
             ? g_strconcat ("•••• ",
                            g_utf8_offset_to_pointer (digits, MAX (g_utf8_strlen (digits, -1) - 4, 0)), NULL)
             : NULL;
}

static char *
compute_status (CptRecord *record)
{
  return cpt_record_has (record, "active")
             ? g_strdup (cpt_record_get_boolean (record, "active") ? "active" : "inactive")
             : NULL;
}

static const CptField card_fields[] = {
  { .name = "id", .path = "id", .flags = CPT_FIELD_SECRET },
  { .name = "last4", .path = "cardNumberLast4" },
  { .name = "name", .label = N_ ("Card"), .compute = cpt_card_compute_masked },
  { .name = "created-date",
    .path = "createdDate",
    .kind = CPT_FIELD_DATE,
    .label = CPT_NC_ ("card", "Created") },
  { .name = "issue-date", .path = "issueDate", .kind = CPT_FIELD_DATE, .label = CPT_NC_ ("card", "Issued") },
  { .name = "start-date",
    .path = "startDate",
    .kind = CPT_FIELD_DATE,
    .label = CPT_NC_ ("card", "Valid from") },
  { .name = "expiry-date",
    .path = "expirationDate",
    .kind = CPT_FIELD_DATE,
    .label = CPT_NC_ ("card", "Expires") },
  { .name = "active", .path = "active", .kind = CPT_FIELD_BOOLEAN },
  { .name = "status",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .choices = cpt_activity_choices,
    .compute = compute_status },
};

CPT_DEFINE_RECORD (CptPrepaidCard, cpt_prepaid_card, card_fields)

CptActivity
cpt_prepaid_card_get_status (CptPrepaidCard *self)
{
  return cpt_record_get_choice (self, "status");
}

static const CptField number_fields[] = {
  { .name = "number", .path = "cardNumber", .flags = CPT_FIELD_SECRET },
};

CPT_DEFINE_RECORD (CptCardNumber, cpt_card_number, number_fields)

char *
cpt_card_number_format (CptCardNumber *self)
{
  g_autoptr (GRegex) group = g_regex_new ("[0-9]{4}(?=[0-9])", 0, 0, NULL);

  return g_regex_replace (group, cpt_record_get_text (self, "number"), -1, 0, "\\0 ", 0, NULL);
}
