/* Lets the Python tests, which have the outside readers, reach the table reader and writers.
 *   read FILE                  prints the rows as JSON; a cell that is not text is [kind, text]
 *   write FILE [spreadsheet]   writes the records that come as JSON on standard input
 *   abandon FILE               the same, without finishing
 *   sheets FILE ROWS           writes that many rows into sheets of four */

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "formats/cpt-table-writer.h"
#include "formats/cpt-table.h"
#include "formats/cpt-xlsx-writer.h"
#include "record/cpt-record-json.h"

G_DECLARE_FINAL_TYPE (TestRow, test_row, TEST, ROW, CptRecord)

static const CptChoice states[] = { { "on-hold", NULL, "On hold" }, { NULL } };
static const CptField fields[] = {
  { .name = "id", .path = "id", .kind = CPT_FIELD_INTEGER, .label = "Id", .flags = CPT_FIELD_IDENTIFIER },
  { .name = "note", .path = "note", .label = "Note" },
  { .name = "card", .path = "card", .label = "Card", .flags = CPT_FIELD_SECRET },
  { .name = "limit",
    .path = "limit",
    .kind = CPT_FIELD_MONEY,
    .label = "Limit",
    .flags = CPT_FIELD_WIRE_OBJECT },
  { .name = "born", .path = "born", .kind = CPT_FIELD_DATE, .label = "Born" },
  { .name = "seen", .path = "seen", .kind = CPT_FIELD_INSTANT, .label = "Seen" },
  { .name = "count", .path = "count", .kind = CPT_FIELD_INTEGER, .label = "Count" },
  { .name = "state", .path = "state", .kind = CPT_FIELD_CHOICE, .label = "State", .choices = states },
};

CPT_DEFINE_RECORD (TestRow, test_row, fields)

static gboolean
is_name (const char *text, gpointer user_data)
{
  return g_str_equal (text, "Nom");
}

static gboolean
print_table (GFile *file, GError **error)
{
  g_autoptr (CptTable) table = cpt_table_load (file, NULL, error);
  g_autoptr (GString) out = g_string_new ("{\"rows\":[");

  if (table == NULL)
    return FALSE;
  for (guint row = 0; row < cpt_table_get_n_rows (table); row++)
    {
      g_string_append (out, row > 0 ? ",[" : "[");
      for (guint column = 0; column < cpt_table_get_n_columns (table); column++)
        {
          CptCellKind kind = cpt_table_get_kind (table, row, column);

          g_string_append (out, column > 0 ? "," : "");
          g_string_append (out, kind == CPT_CELL_TEXT   ? ""
                                : kind == CPT_CELL_DATE ? "[\"date\","
                                                        : "[\"number\",");
          cpt_json_append_string (out, cpt_table_get_text (table, row, column));
          g_string_append (out, kind == CPT_CELL_TEXT ? "" : "]");
        }
      g_string_append_c (out, ']');
    }
  g_string_append_printf (out, "],\n\"header\":%u,\"lines\":[", cpt_table_find_header (table, is_name, NULL));
  for (guint row = 0; row < cpt_table_get_n_rows (table); row++)
    g_string_append_printf (out, "%s%u", row > 0 ? "," : "", cpt_table_get_line (table, row));
  return printf ("%s]}\n", out->str) > 0;
}

static gboolean
write_records (GFile *file, gboolean is_spreadsheet, gboolean finishes, GError **error)
{
  g_autofree char *input = NULL;
  CptExportFormat format;

  if (!g_file_get_contents ("/dev/stdin", &input, NULL, error) ||
      !cpt_export_format_from_name (g_file_peek_path (file), is_spreadsheet, &format, error))
    return FALSE;

  g_autoptr (JsonNode) node = cpt_json_parse (input, -1, NULL);
  g_autoptr (GListModel) records = cpt_record_list_from_json (test_row_get_type (), node);
  g_autoptr (CptTableWriter) writer =
      cpt_table_writer_new_for_records (file, format, "Rows", test_row_get_type (), NULL, NULL, error);
  if (writer == NULL)
    return FALSE;
  for (guint i = 0; i < g_list_model_get_n_items (records); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (records, i);

      if (!cpt_table_writer_add_record (writer, record, error))
        return FALSE;
    }
  return !finishes || cpt_table_writer_finish (writer, error);
}

static gboolean
write_sheets (GFile *file, guint n_rows, GError **error)
{
  g_autoptr (CptXlsxWriter) writer = cpt_xlsx_writer_new (file, "'Rows' [1/2]: <a*b?> & 🏦 from\\to the bank",
                                                          (const char *const[]){ "n", NULL }, 4, error);

  for (guint i = 0; writer != NULL && i < n_rows; i++)
    {
      g_autofree char *number = g_strdup_printf ("%u", i);

      cpt_xlsx_writer_add_number (writer, number);
      if (!cpt_xlsx_writer_end_row (writer, error))
        return FALSE;
    }
  return writer != NULL && cpt_xlsx_writer_finish (writer, error);
}

int
main (int argc, char **argv)
{
  g_autoptr (GFile) file = g_file_new_for_path (argv[2]);
  g_autoptr (GError) error = NULL;

  setlocale (LC_CTYPE, "C.UTF-8");
  if (g_str_equal (argv[1], "read"))
    print_table (file, &error);
  else if (g_str_equal (argv[1], "sheets"))
    write_sheets (file, strtoul (argv[3], NULL, 10), &error);
  else
    write_records (file, argc > 3, g_str_equal (argv[1], "write"), &error);
  if (error != NULL)
    fprintf (stderr, "%s\n", error->message);
  return error != NULL;
}
