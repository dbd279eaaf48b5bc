#include "desk/results/cpt-fact.h"

#include "record/cpt-record-text.h"

static const CptField fields[] = {
  { .name = "key" },
  { .name = "digest" },
  { .name = "since", .kind = CPT_FIELD_INSTANT },
  { .name = "record" },
  { .name = "user-id" },
  { .name = "customer-name", .flags = CPT_FIELD_PERSONAL },
  { .name = "must-settle", .kind = CPT_FIELD_BOOLEAN },
  { .name = "case-kind" },
  { .name = "deadline", .kind = CPT_FIELD_DATE },
  { .name = "owner" },
  { .name = "put-off-until", .kind = CPT_FIELD_DATE },
  { .name = "is-overdue", .kind = CPT_FIELD_BOOLEAN },
};

CPT_DEFINE_RECORD (CptFact, cpt_fact, fields)

char *
cpt_fact_digest (const char *text)
{
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, text, -1);
}

CptFact *
cpt_fact_new (const char *key, gpointer record, ...)
{
  g_autoptr (GString) state = g_string_new (NULL);
  va_list args;

  va_start (args, record);
  for (const char *field; (field = va_arg (args, const char *)) != NULL;)
    {
      g_autofree char *text = cpt_record_dup_property_text (record, field);

      g_string_append_printf (state, "%s\n", text != NULL ? text : "");
    }
  va_end (args);

  g_autofree char *digest = cpt_fact_digest (state->str);
  return g_object_new (CPT_TYPE_FACT, "key", key, "digest", digest, NULL);
}

void
cpt_fact_set_since (CptFact *self, gpointer record, const char *field)
{
  if (!cpt_record_has (record, field))
    return;
  if (cpt_record_get_field (record, field)->kind == CPT_FIELD_INSTANT)
    {
      cpt_record_set_instant (self, "since", cpt_record_get_instant (record, field));
      return;
    }

  CptDate day = cpt_record_get_date (record, field);
  g_autoptr (GDateTime) start =
      g_date_time_new_local (cpt_date_year (day), cpt_date_month (day), cpt_date_day (day), 0, 0, 0);
  cpt_record_set_instant (self, "since", start);
}

void
cpt_fact_set_record (CptFact *self, const char *prefix, const char *id)
{
  g_autofree char *location = g_strconcat (prefix, id, NULL);

  cpt_record_set_text (self, "record", location);
}
