#include "desk/results/cpt-result.h"

#include "desk/results/cpt-fact.h"

static const CptField fields[] = {
  { .name = "title", .flags = CPT_FIELD_PERSONAL },
  { .name = "subtitle", .flags = CPT_FIELD_PERSONAL },
  { .name = "personal-title", .kind = CPT_FIELD_BOOLEAN },
  { .name = "personal-subtitle", .kind = CPT_FIELD_BOOLEAN },
  { .name = "figure" },
  { .name = "status" },
  { .name = "tone", .kind = CPT_FIELD_INTEGER },
  { .name = "location" },
  { .name = "action" },
  { .name = "is-record", .kind = CPT_FIELD_BOOLEAN },
  { .name = "subject" },
  { .name = "customer" },
  { .name = "fact", .kind = CPT_FIELD_RECORD, .record_type = cpt_fact_get_type },
};

CPT_DEFINE_RECORD (CptResult, cpt_result, fields)

static gboolean
is_personal (gpointer record, const char *field)
{
  return (cpt_record_get_field (record, field)->flags & CPT_FIELD_PERSONAL) != 0;
}

static void
copy_field (CptResult *self, const char *name, gpointer record, const char *field)
{
  g_autofree char *text = cpt_record_format (record, field);

  cpt_record_set_text (self, name, text);
}

void
cpt_result_set_status (CptResult *self, gpointer record, const char *field)
{
  if (record == NULL)
    {
      cpt_record_set_text (self, "status", NULL);
      return;
    }

  const CptChoice *choice =
      cpt_choice_find (cpt_record_get_field (record, field)->choices, cpt_record_get_text (record, field));
  copy_field (self, "status", record, field);
  cpt_record_set_int (self, "tone", choice != NULL ? MAX (choice->tone, CPT_TONE_NEUTRAL) : CPT_TONE_NEUTRAL);
}

void
cpt_result_set_figure (CptResult *self, gpointer record, const char *field)
{
  copy_field (self, "figure", record, field);
}

void
cpt_result_set_subtitle (CptResult *self, gpointer record, ...)
{
  g_autoptr (GString) subtitle = g_string_new (NULL);
  gboolean personal = FALSE;
  va_list args;

  va_start (args, record);
  for (const char *field; (field = va_arg (args, const char *)) != NULL;)
    {
      g_autofree char *text = cpt_record_format (record, field);

      if (*text == '\0')
        continue;
      g_string_append_printf (subtitle, "%s%s", subtitle->len > 0 ? " · " : "", text);
      personal |= is_personal (record, field);
    }
  va_end (args);
  cpt_record_set_text (self, "subtitle", subtitle->str);
  cpt_record_set_boolean (self, "personal-subtitle", personal);
}

void
cpt_result_set_title (CptResult *self, gpointer record, const char *field, const char *fallback)
{
  const char *chosen = cpt_record_has (record, field) ? field : fallback;

  copy_field (self, "title", record, chosen);
  cpt_record_set_boolean (self, "personal-title", is_personal (record, chosen));
}

void
cpt_result_set_location (CptResult *self, const char *prefix, const char *id)
{
  g_autofree char *location = g_strconcat (prefix, id, NULL);

  cpt_record_set_text (self, "location", location);
}

CptResult *
cpt_result_new (gpointer record, CptResultDescriber describe)
{
  if (CPT_IS_RESULT (record))
    return g_object_ref (record);

  CptResult *self = g_object_new (CPT_TYPE_RESULT, NULL);
  describe (self, record);
  return self;
}
