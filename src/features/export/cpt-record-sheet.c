#include "features/export/cpt-record-sheet.h"

#include "formats/cpt-pdf.h"

#define LABEL_WIDTH 0.32
#define GUTTER 0.02
#define INDENT 0.02
#define GAP 8

static void add_record (CptPdf *pdf, gpointer record, guint depth);

static gboolean
is_shown (gpointer record, const CptField *field)
{
  return field->label != NULL && !(field->flags & CPT_FIELD_SECRET) &&
         (cpt_record_has (record, field->name) || cpt_record_get_unreadable (record, field->name) != NULL);
}

static void
add_records (CptPdf *pdf, GListModel *records, guint depth)
{
  for (guint i = 0; i < g_list_model_get_n_items (records); i++)
    {
      g_autoptr (CptRecord) record = g_list_model_get_item (records, i);

      cpt_pdf_add_rule (pdf);
      add_record (pdf, record, depth);
    }
}

static void
add_line (CptPdf *pdf, gpointer record, const CptField *field, guint depth)
{
  g_autofree char *value = cpt_record_format_for_screen (record, field->name);
  const CptPdfCell cells[] = { { cpt_field_get_label (field), depth * INDENT, LABEL_WIDTH, CPT_PDF_SMALL },
                               { value, LABEL_WIDTH + GUTTER, 1, CPT_PDF_PLAIN } };

  cpt_pdf_add_row (pdf, cells, G_N_ELEMENTS (cells));
}

static void
add_record (CptPdf *pdf, gpointer record, guint depth)
{
  CPT_FOR_EACH_FIELD (field, record)
    if (is_shown (record, field) && field->kind != CPT_FIELD_LIST && field->kind != CPT_FIELD_RECORD)
      add_line (pdf, record, field, depth);
  CPT_FOR_EACH_FIELD (field, record)
    if (is_shown (record, field) && (field->kind == CPT_FIELD_LIST || field->kind == CPT_FIELD_RECORD))
      {
        const CptPdfCell heading = { cpt_field_get_label (field), depth * INDENT, 1,
                                     depth == 0 ? CPT_PDF_HEADING : CPT_PDF_STRONG };

        cpt_pdf_add_space (pdf, GAP);
        cpt_pdf_add_row (pdf, &heading, 1);
        if (field->kind == CPT_FIELD_LIST)
          add_records (pdf, cpt_record_get_list (record, field->name), depth + 1);
        else
          add_record (pdf, cpt_record_get_record (record, field->name), depth + 1);
      }
}

GBytes *
cpt_record_sheet_make (const char *title, gpointer record, GListModel *parts, const char *footer,
                       GError **error)
{
  g_autoptr (CptPdf) pdf = cpt_pdf_new (title, footer);

  cpt_pdf_add_text (pdf, CPT_PDF_TITLE, title);
  cpt_pdf_add_space (pdf, GAP);
  add_record (pdf, record, 0);
  if (parts != NULL)
    add_records (pdf, parts, 1);
  return cpt_pdf_finish (pdf, error);
}
