/* Four sheets: the figures, the ages, and the items of each side. */

#include <glib/gi18n.h>

#include "features/reconciliation/closing/cpt-period-export-private.h"
#include "formats/cpt-xlsx-writer.h"

static const char *const columns[] = { "date",     "age",           "label",  "reference", "amount",
                                       "standing", "category-name", "reason", "note",      "id" };

static void
add_amount (CptXlsxWriter *writer, const CptMoney *amount)
{
  g_autofree char *decimal = cpt_money_to_decimal (amount);

  cpt_xlsx_writer_add_number (writer, decimal);
}

static void
add_count (CptXlsxWriter *writer, gint64 count)
{
  g_autofree char *digits = g_strdup_printf ("%" G_GINT64_FORMAT, count);

  cpt_xlsx_writer_add_number (writer, digits);
}

static void
add_cell (CptXlsxWriter *writer, gpointer record, const char *name)
{
  CptFieldKind kind = cpt_record_get_field (record, name)->kind;

  if (kind == CPT_FIELD_MONEY && cpt_record_has (record, name))
    add_amount (writer, cpt_record_get_money (record, name));
  else if (kind == CPT_FIELD_MONEY)
    cpt_xlsx_writer_add_text (writer, C_ ("amount", "Not known"));
  else if (kind == CPT_FIELD_DATE)
    cpt_xlsx_writer_add_date (writer, cpt_record_get_date (record, name), -1);
  else if (kind == CPT_FIELD_INTEGER)
    add_count (writer, cpt_record_get_int (record, name));
  else
    {
      g_autofree char *text = cpt_record_format (record, name);

      cpt_xlsx_writer_add_text (writer, text);
    }
}

static gboolean
add_pair (CptXlsxWriter *writer, const char *label, const char *text, GError **error)
{
  cpt_xlsx_writer_add_text (writer, label);
  cpt_xlsx_writer_add_text (writer, text);
  return cpt_xlsx_writer_end_row (writer, error);
}

static gboolean
add_figure (CptXlsxWriter *writer, CptPeriodReport *report, const char *name, GError **error)
{
  cpt_xlsx_writer_add_text (writer, cpt_field_get_label (cpt_record_get_field (report, name)));
  add_cell (writer, report, name);
  return cpt_xlsx_writer_end_row (writer, error);
}

static gboolean
add_figures (CptXlsxWriter *writer, CptPeriodReport *report, GError **error)
{
  g_auto (GStrv) pairs = cpt_period_report_list_heading (report);
  g_autoptr (GPtrArray) obstacles = cpt_record_list_to_array (cpt_record_get_list (report, "obstacles"));

  for (guint i = 0; *error == NULL && pairs[i] != NULL; i += 2)
    add_pair (writer, pairs[i], pairs[i + 1], error);
  for (guint i = 0; *error == NULL && i < obstacles->len; i++)
    add_pair (writer, _ ("Warning"), cpt_record_get_text (obstacles->pdata[i], "message"), error);
  for (CptSide side = 0; *error == NULL && side < CPT_N_SIDES && add_pair (writer, "", "", error); side++)
    for (guint i = 0; *error == NULL && i < G_N_ELEMENTS (cpt_period_columns[side]); i++)
      add_figure (writer, report, cpt_period_columns[side][i], error);
  return *error == NULL && add_pair (writer, "", "", error) &&
         add_figure (writer, report, "difference", error);
}

static gboolean
add_ages (CptXlsxWriter *writer, CptPeriodReport *report, GError **error)
{
  const char *const headers[] = { C_ ("bank or books", "Side"), C_ ("of an item", "Age"), _ ("Items"),
                                  _ ("Amount"), NULL };

  cpt_xlsx_writer_begin_table (writer, C_ ("of an item", "Age"), headers, error);
  for (CptSide side = 0; side < CPT_N_SIDES; side++)
    for (guint i = 0; *error == NULL && i < CPT_N_AGE_BANDS; i++)
      {
        const CptAgeBand *band = &cpt_period_report_get_bands (report, side)[i];

        cpt_xlsx_writer_add_text (writer, cpt_side_get_title (side));
        cpt_xlsx_writer_add_text (writer, cpt_age_band_get_title (i));
        add_count (writer, band->n_lines);
        add_amount (writer, &band->total);
        cpt_xlsx_writer_end_row (writer, error);
      }
  return *error == NULL;
}

static gboolean
add_lines (CptXlsxWriter *writer, CptPeriodReport *report, CptSide side, GCancellable *cancellable,
           GError **error)
{
  g_autoptr (GListModel) lines = cpt_period_report_list_lines (report, side);
  const char *headers[G_N_ELEMENTS (columns) + 1] = { NULL };

  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    headers[i] = cpt_field_get_label (cpt_record_type_find_field (CPT_TYPE_LINE_RECORD, columns[i]));
  cpt_xlsx_writer_begin_table (writer, cpt_side_get_title (side), headers, error);
  for (guint i = 0; *error == NULL && i < g_list_model_get_n_items (lines); i++)
    {
      g_autoptr (CptLineRecord) line = g_list_model_get_item (lines, i);

      for (guint j = 0; j < G_N_ELEMENTS (columns); j++)
        add_cell (writer, line, columns[j]);
      if (!g_cancellable_set_error_if_cancelled (cancellable, error))
        cpt_xlsx_writer_end_row (writer, error);
    }
  return *error == NULL;
}

gboolean
cpt_period_write_xlsx (CptPeriodReport *report, GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptXlsxWriter) writer = cpt_xlsx_writer_new (
      file, _ ("Balances"), (const char *const[]){ _ ("Reconciliation statement"), "", NULL },
      CPT_XLSX_MAX_ROWS, error);

  return writer != NULL && add_figures (writer, report, error) && add_ages (writer, report, error) &&
         add_lines (writer, report, CPT_SIDE_BANK, cancellable, error) &&
         add_lines (writer, report, CPT_SIDE_BOOKS, cancellable, error) &&
         cpt_xlsx_writer_finish (writer, error);
}
