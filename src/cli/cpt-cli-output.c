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

/* A list on its way out, which may come in several parts. */
typedef struct
{
  gboolean is_json;
  const char *const *columns;
  int *widths;
  GHashTable *named;
  gboolean has_rows;
} Listing;

typedef void (*RowVisitor) (Listing *self, CptRecord *record);
typedef char *(*CellFormatter) (gpointer record, const char *name);

static Listing
listing_make (const CptCli *cli, const char *const *columns)
{
  return (Listing){ cli->json, columns, g_new0 (int, cli->json ? 0 : g_strv_length ((char **) columns)),
                    g_hash_table_new (g_str_hash, g_str_equal) };
}

static void
listing_clear (Listing *self)
{
  g_free (self->widths);
  g_hash_table_unref (self->named);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Listing, listing_clear)

static char *
format_title (gpointer record, const char *name)
{
  return g_strdup (cpt_field_get_label (cpt_record_get_field (record, name)));
}

static void
measure_line (Listing *self, CptRecord *record, CellFormatter format)
{
  for (guint i = 0; self->columns[i] != NULL; i++)
    {
      g_autofree char *cell = format (record, self->columns[i]);

      self->widths[i] = MAX (self->widths[i], g_utf8_strlen (cell, -1));
    }
}

static void
print_line (const Listing *self, CptRecord *record, CellFormatter format)
{
  for (guint i = 0; self->columns[i] != NULL; i++)
    {
      g_autofree char *cell = format (record, self->columns[i]);
      gboolean is_last = self->columns[i + 1] == NULL;
      int padding = MAX (self->widths[i] - g_utf8_strlen (cell, -1), 0);

      if (cpt_record_get_field (record, self->columns[i])->kind == CPT_FIELD_MONEY)
        printf ("%*s%s", padding, "", cell);
      else
        printf ("%s%*s", cell, is_last ? 0 : padding, "");
      fputs (is_last ? "\n" : "  ", stdout);
    }
}

static void
measure_row (Listing *self, CptRecord *record)
{
  measure_line (self, record, format_cell);
}

static void
print_row (Listing *self, CptRecord *record)
{
  gboolean is_first = !self->has_rows;

  self->has_rows = TRUE;
  if (self->is_json)
    {
      g_autoptr (JsonNode) node = cpt_record_to_public (record);
      g_autofree char *text = cpt_json_print (node);

      printf ("%s%s", is_first ? "[" : ",\n", text);
      return;
    }
  if (is_first)
    {
      measure_line (self, record, format_title);
      print_line (self, record, format_title);
    }
  print_line (self, record, format_cell);
}

static void
end_listing (const Listing *self)
{
  if (self->is_json)
    puts (self->has_rows ? "]" : "[]");
}

static void
visit_model (Listing *self, GListModel *records, RowVisitor visit)
{
  for (guint i = 0; i < g_list_model_get_n_items (records); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (records, i);

      visit (self, record);
    }
}

void
cpt_cli_print_list (CptCli *cli, GListModel *records, const char *const *columns)
{
  g_auto (Listing) listing = listing_make (cli, columns);

  warn_of_list (records, listing.named);
  if (!cli->json)
    visit_model (&listing, records, measure_row);
  visit_model (&listing, records, print_row);
  end_listing (&listing);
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

/* Holds one page at a time. It stops for a reader that has left. */
static gboolean
visit_pages (CptCli *cli, Listing *listing, CptPagedList *list, RowVisitor visit, GError **error)
{
  g_autoptr (CptPagedList) pages = cpt_paged_list_copy_query (list);

  /* A store pages by key and repeats no row, so there is no need to remember them all. */
  cpt_paged_list_set_key (pages, NULL);
  while (!cpt_paged_list_is_complete (pages) && !ferror (stdout))
    {
      cpt_paged_list_load_some_async (pages, 1, NULL, cpt_wait_cb, &cli->wait);
      if (!cpt_paged_list_load_all_finish (pages, cpt_wait (&cli->wait), error))
        return FALSE;

      g_autoptr (GPtrArray) rows = cpt_paged_list_take_rows (pages);
      for (guint i = 0; i < rows->len; i++)
        {
          warn_of_record (rows->pdata[i], listing->named);
          visit (listing, rows->pdata[i]);
        }
    }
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

gboolean
cpt_cli_stream_pages (CptCli *cli, CptPagedList *list, const char *const *columns, GError **error)
{
  g_auto (Listing) listing = listing_make (cli, columns);

  if ((!cli->json && !visit_pages (cli, &listing, list, measure_row, error)) ||
      !visit_pages (cli, &listing, list, print_row, error))
    return FALSE;
  end_listing (&listing);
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
