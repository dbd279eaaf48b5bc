#include "record/cpt-record-summary.h"

#include <glib/gi18n.h>

static gboolean
is_told (CptRecord *self, const CptField *field)
{
  if (field->kind == CPT_FIELD_BOOLEAN)
    return field->label != NULL && cpt_record_get_boolean (self, field->name);
  return field->label != NULL && field->kind != CPT_FIELD_LIST &&
         (cpt_record_has (self, field->name) || cpt_record_get_unreadable (self, field->name) != NULL);
}

/* Returns: (nullable) */
static const CptField *
find_title (CptRecord *self)
{
  const CptField *name = cpt_record_type_find_field (G_OBJECT_TYPE (self), "name");

  if (name != NULL && cpt_record_has (self, "name"))
    return name;
  CPT_FOR_EACH_FIELD (field, self)
    if (is_told (self, field))
      return field;
  return NULL;
}

static char *
format_value (CptRecord *self, const CptField *field)
{
  g_autoptr (GDateTime) local = field->kind == CPT_FIELD_INSTANT && cpt_record_has (self, field->name)
                                    ? g_date_time_to_local (cpt_record_get_instant (self, field->name))
                                    : NULL;

  /* Midnight is how a day is sent. */
  if (local != NULL && g_date_time_get_hour (local) == 0 && g_date_time_get_minute (local) == 0)
    return cpt_format_date (cpt_instant_get_date (local, NULL));
  return cpt_record_format_for_screen (self, field->name);
}

char *
cpt_record_dup_title (gpointer self)
{
  const CptField *title = find_title (self);

  if (CPT_RECORD_GET_CLASS (self)->format_title != NULL && cpt_record_has (self, "name"))
    return CPT_RECORD_GET_CLASS (self)->format_title (self);
  return title != NULL ? format_value (self, title) : g_strdup ("—");
}

/* A computed title is made of other fields, which need no repeating. */
static gboolean
is_in_title (CptRecord *self, const CptField *field)
{
  const CptField *title = find_title (self);

  return field == title ||
         (title->compute != NULL && cpt_field_holds_string (field) && field->kind != CPT_FIELD_CHOICE &&
          cpt_record_has (self, field->name) &&
          strstr (cpt_record_get_text (self, title->name), cpt_record_get_text (self, field->name)) != NULL);
}

char *
cpt_record_dup_summary (gpointer self)
{
  GString *summary = g_string_new (NULL);

  CPT_FOR_EACH_FIELD (field, self)
    {
      if (!is_told (self, field) || is_in_title (self, field))
        continue;

      g_autofree char *value = format_value (self, field);
      g_string_append (summary, summary->len > 0 ? "\u00a0· " : "");
      if (field->kind == CPT_FIELD_BOOLEAN)
        g_string_append (summary, cpt_field_get_label (field));
      else
        g_string_append_printf (summary, _ ("%s: %s"), cpt_field_get_label (field), value);
    }
  return g_string_free (summary, FALSE);
}

GListModel *
cpt_record_dup_children (gpointer self, const char *name)
{
  if (cpt_record_get_field (self, name)->kind == CPT_FIELD_LIST)
    return g_object_ref (cpt_record_get_list (self, name));

  GListStore *children = g_list_store_new (CPT_TYPE_RECORD);
  if (cpt_record_has (self, name))
    g_list_store_append (children, cpt_record_get_record (self, name));
  return G_LIST_MODEL (children);
}

static void
append_children (GString *text, CptRecord *self, const char *name, const char *bullet)
{
  g_autoptr (GListModel) children = cpt_record_dup_children (self, name);

  for (guint i = 0; i < g_list_model_get_n_items (children); i++)
    {
      g_autoptr (CptRecord) child = g_list_model_get_item (children, i);
      g_autofree char *title = cpt_record_dup_title (child);
      g_autofree char *summary = cpt_record_dup_summary (child);

      g_string_append_printf (text, "%s%s %s", text->len > 0 ? "\n" : "", bullet, title);
      if (*summary != '\0')
        g_string_append_printf (text, " (%s)", summary);
      CPT_FOR_EACH_FIELD (field, child)
        if (field->kind == CPT_FIELD_LIST)
          append_children (text, child, field->name, "    –");
    }
}

char *
cpt_record_spell_out (gpointer self, const char *name)
{
  if (cpt_record_get_field (self, name)->record_type == NULL)
    return cpt_record_format (self, name);

  GString *text = g_string_new (NULL);
  append_children (text, self, name, "•");
  return g_string_free (text, FALSE);
}
