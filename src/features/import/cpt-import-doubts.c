/* What the agent must know of rows that have no error, since a customer who is created cannot be deleted. */

#include "features/import/cpt-import-private.h"

#include <glib/gi18n.h>

#include "services/users/cpt-user-namesakes.h"

#define MAX_LINES 10

static gboolean
is_hidden (const CptImportRow *row)
{
  return row->is_hidden;
}

static gboolean
has_twin (const CptImportRow *row)
{
  return row->twins[CPT_KEY_PERSON] != 0;
}

static gboolean
has_namesakes (const CptImportRow *row)
{
  return row->namesakes != NULL && g_list_model_get_n_items (row->namesakes) > 0;
}

gboolean
cpt_import_row_is_doubtful (CptImportRow *self)
{
  return self->state == CPT_ROW_READY && (is_hidden (self) || has_twin (self) || has_namesakes (self));
}

GStrv
cpt_import_row_dup_warnings (CptImportRow *self)
{
  g_autoptr (GStrvBuilder) warnings = g_strv_builder_new ();
  g_autofree char *namesakes = has_namesakes (self) ? cpt_user_namesakes_describe (self->namesakes) : NULL;

  if (is_hidden (self))
    g_strv_builder_add (warnings, _ ("This row is hidden in the spreadsheet."));
  if (namesakes != NULL)
    g_strv_builder_add (warnings, namesakes);
  return g_strv_builder_end (warnings);
}

void
cpt_import_row_add_doubts_to_json (CptImportRow *self, JsonNode *object)
{
  g_autoptr (GPtrArray) namesakes = cpt_record_list_to_array (self->namesakes);
  JsonNode *ids = self->namesakes != NULL ? cpt_json_new_array () : cpt_json_new_null ();

  for (guint i = 0; i < namesakes->len; i++)
    cpt_json_add (ids, cpt_json_new_string (cpt_record_get_text (namesakes->pdata[i], "id")));
  cpt_json_set (object, "hidden", cpt_json_new_boolean (self->is_hidden));
  cpt_json_set (object, "namesake-line",
                has_twin (self) ? cpt_json_new_int (self->twins[CPT_KEY_PERSON]) : cpt_json_new_null ());
  cpt_json_set (object, "namesakes", ids);
}

typedef struct
{
  guint count;
  char lines[MAX_LINES * sizeof ", 4294967295" + sizeof "…"]; /* the first few */
} Tally;

static Tally
count_rows (CptImport *self, gboolean (*counts) (const CptImportRow *row))
{
  Tally tally = { 0 };
  gsize length = 0;

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->rows)); i++)
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (G_LIST_MODEL (self->rows), i);

      if (row->state != CPT_ROW_READY || !counts (row))
        continue;
      tally.count++;
      if (tally.count <= MAX_LINES)
        length += g_snprintf (tally.lines + length, sizeof tally.lines - length, "%s%u",
                              length > 0 ? ", " : "", row->line);
    }
  if (tally.count > MAX_LINES)
    g_strlcat (tally.lines, "…", sizeof tally.lines);
  return tally;
}

/* Returns: @text, at the start of a line. */
static GString *
start_line (GString *text)
{
  return text->len > 0 ? g_string_append_c (text, '\n') : text;
}

char *
cpt_import_describe_doubts (CptImport *self)
{
  Tally hidden = count_rows (self, is_hidden), twins = count_rows (self, has_twin),
        namesakes = count_rows (self, has_namesakes);
  GString *text = g_string_new (NULL);

  if (hidden.count > 0)
    g_string_append_printf (
        text,
        ngettext ("%u row is hidden in the spreadsheet, and is imported all the same: line %s.",
                  "%u rows are hidden in the spreadsheet, and are imported all the same: lines %s.",
                  hidden.count),
        hidden.count, hidden.lines);
  if (twins.count > 0)
    g_string_append_printf (start_line (text),
                            ngettext ("%u row has the name and date of birth of an earlier row: line %s.",
                                      "%u rows have the name and date of birth of an earlier row: lines %s.",
                                      twins.count),
                            twins.count, twins.lines);
  if (namesakes.count > 0)
    g_string_append_printf (
        start_line (text),
        ngettext ("%u row has the name and date of birth of an existing customer: line %s.",
                  "%u rows have the name and date of birth of an existing customer: lines %s.",
                  namesakes.count),
        namesakes.count, namesakes.lines);
  if (self->lookup_failure != NULL)
    g_string_append (start_line (text), self->lookup_failure);
  return g_string_free (text, text->len == 0);
}
