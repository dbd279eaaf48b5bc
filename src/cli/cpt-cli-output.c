/* Output goes through stdio, since g_print() would recode JSON to the locale's character set. */

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/cpt-cli.h"
#include "net/cpt-throttle.h"
#include "record/cpt-record-json.h"

#define INDENT 2

/* A service's text must not reach the terminal as control codes. */
static char *
make_printable (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *printable = g_string_new (NULL);

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      g_string_append_unichar (printable, c != '\n' && g_unichar_iscntrl (c) ? ' ' : c);
    }
  return g_string_free (printable, FALSE);
}

void
cpt_cli_say (const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *text = g_strdup_vprintf (format, args);
  va_end (args);

  g_autofree char *printable = make_printable (text);
  fprintf (stderr, "%s\n", printable);
}

/* @notice: (nullable) */
static void
throttled_cb (CptThrottle *throttle, const char *notice, gpointer user_data)
{
  if (notice == NULL)
    return;
  if (isatty (STDERR_FILENO))
    fputs ("\033[K", stderr);
  cpt_cli_say ("%s", notice);
}

void
cpt_cli_say_waits (CptCli *cli, CptServiceId service)
{
  g_signal_connect (cpt_throttle_get (cpt_desk_get_client (cli->desk, service)), "changed",
                    G_CALLBACK (throttled_cb), NULL);
}

void
cpt_cli_print_json (JsonNode *node)
{
  g_autofree char *text = cpt_json_print (node);

  puts (text);
}

static char *
format_cell (gpointer record, const char *name)
{
  g_autofree char *text = cpt_record_format (record, name);

  return g_strdelimit (make_printable (text), "\n", ' ');
}

static void
print_fields (CptRecord *record, int indent)
{
  CPT_FOR_EACH_FIELD (field, record)
    {
      g_autofree char *value = format_cell (record, field->name);

      if (field->label == NULL || (field->flags & CPT_FIELD_SECRET) ||
          (*value == '\0' && !cpt_record_has (record, field->name)))
        continue;

      g_autofree char *line = g_strdup_printf (_ ("%s: %s"), cpt_field_get_label (field),
                                               field->record_type == NULL ? value : "");
      printf ("%*s%s\n", indent, "", g_strchomp (line));
      if (field->kind == CPT_FIELD_RECORD && cpt_record_has (record, field->name))
        print_fields (cpt_record_get_record (record, field->name), indent + INDENT);
      for (guint i = 0; field->kind == CPT_FIELD_LIST &&
                        i < g_list_model_get_n_items (cpt_record_get_list (record, field->name));
           i++)
        {
          g_autoptr (CptRecord) item = g_list_model_get_item (cpt_record_get_list (record, field->name), i);

          printf ("%*s%u.\n", indent + INDENT, "", i + 1);
          print_fields (item, indent + 2 * INDENT);
        }
    }
}

static void warn_of_list (GListModel *records, GHashTable *named);

/* A value of the wrong type is printed as missing, which must not pass for the service having none.
 * @named: the fields that were reported already. */
static void
warn_of_record (CptRecord *record, GHashTable *named)
{
  CPT_FOR_EACH_FIELD (field, record)
    {
      if (cpt_record_get_unreadable (record, field->name) != NULL &&
          g_hash_table_add (named, (gpointer) field->name))
        cpt_cli_say (_ ("Warning: the service gave a value for %s that cannot be read."), field->name);
      if (field->kind == CPT_FIELD_RECORD && cpt_record_has (record, field->name))
        warn_of_record (cpt_record_get_record (record, field->name), named);
      else if (field->kind == CPT_FIELD_LIST && cpt_record_has (record, field->name))
        warn_of_list (cpt_record_get_list (record, field->name), named);
    }
}

static void
warn_of_list (GListModel *records, GHashTable *named)
{
  for (guint i = 0; i < g_list_model_get_n_items (records); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (records, i);

      warn_of_record (record, named);
    }
}

void
cpt_cli_print_record (CptCli *cli, gpointer record)
{
  g_autoptr (GHashTable) named = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (JsonNode) node = cli->json ? cpt_record_to_public (record) : NULL;

  warn_of_record (record, named);
  if (cli->json)
    cpt_cli_print_json (node);
  else
    print_fields (record, 0);
}

static void
print_array (GListModel *records)
{
  putchar ('[');
  for (guint i = 0; i < g_list_model_get_n_items (records); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (records, i);
      g_autoptr (JsonNode) node = cpt_record_to_public (record);
      g_autofree char *text = cpt_json_print (node);

      printf ("%s%s", i > 0 ? ",\n" : "", text);
    }
  puts ("]");
}

static void
print_table (GListModel *records, const char *const *columns)
{
  guint n_columns = g_strv_length ((char **) columns);
  g_autoptr (CptRecord) first = g_list_model_get_item (records, 0);
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);

  if (first == NULL || n_columns == 0)
    return;

  g_autofree int *widths = g_new0 (int, n_columns);
  for (guint column = 0; column < n_columns; column++)
    g_ptr_array_add (cells, g_strdup (cpt_field_get_label (cpt_record_get_field (first, columns[column]))));
  for (guint row = 0; row < g_list_model_get_n_items (records); row++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (records, row);

      for (guint column = 0; column < n_columns; column++)
        g_ptr_array_add (cells, format_cell (record, columns[column]));
    }
  for (guint i = 0; i < cells->len; i++)
    widths[i % n_columns] = MAX (widths[i % n_columns], g_utf8_strlen (cells->pdata[i], -1));

  for (guint i = 0; i < cells->len; i++)
    {
      const char *cell = cells->pdata[i];
      gboolean is_last = (i + 1) % n_columns == 0;
      int padding = widths[i % n_columns] - g_utf8_strlen (cell, -1);

      if (cpt_record_get_field (first, columns[i % n_columns])->kind == CPT_FIELD_MONEY)
        printf ("%*s%s", padding, "", cell);
      else
        printf ("%s%*s", cell, is_last ? 0 : padding, "");
      fputs (is_last ? "\n" : "  ", stdout);
    }
}

void
cpt_cli_print_list (CptCli *cli, GListModel *records, const char *const *columns)
{
  g_autoptr (GHashTable) named = g_hash_table_new (g_str_hash, g_str_equal);

  warn_of_list (records, named);
  if (cli->json)
    print_array (records);
  else
    print_table (records, columns);
}

gboolean
cpt_cli_deliver_record (CptCli *cli, gpointer record)
{
  if (record == NULL)
    return FALSE;
  cpt_cli_print_record (cli, record);
  g_object_unref (record);
  return TRUE;
}

gboolean
cpt_cli_deliver_list (CptCli *cli, GListModel *records, const char *const *columns)
{
  if (records == NULL)
    return FALSE;
  cpt_cli_print_list (cli, records, columns);
  g_object_unref (records);
  return TRUE;
}

gboolean
cpt_cli_print_pages (CptCli *cli, CptPagedList *list, const char *const *columns, GError **error)
{
  if (!cpt_cli_load_all (cli, list, error))
    return FALSE;
  cpt_cli_print_list (cli, G_LIST_MODEL (list), columns);
  return TRUE;
}

void
cpt_cli_print_saved (CptCli *cli, GFile *file, gssize n_rows)
{
  g_autoptr (JsonNode) saved = cpt_json_new_object ();
  g_autofree char *name = g_file_get_parse_name (file);

  cpt_json_set_string (saved, "file", name);
  if (n_rows >= 0)
    cpt_json_set_int (saved, "rows", n_rows);
  if (cli->json)
    cpt_cli_print_json (saved);
}
