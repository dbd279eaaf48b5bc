#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "features/reconciliation/closing/cpt-period-export-private.h"
#include "formats/cpt-file-io.h"
#include "formats/cpt-pdf.h"

/* Some two thousand pages. */
#define MAX_LINES 50000

#define ADD_ROW(pdf, ...)                                                                                    \
  cpt_pdf_add_row (pdf, (const CptPdfCell[]){ __VA_ARGS__ },                                                 \
                   G_N_ELEMENTS (((const CptPdfCell[]){ __VA_ARGS__ })))

static void
add_heading (CptPdf *pdf, CptPeriodReport *report)
{
  g_auto (GStrv) pairs = cpt_period_report_list_heading (report);
  g_autoptr (GPtrArray) obstacles = cpt_record_list_to_array (cpt_record_get_list (report, "obstacles"));

  cpt_pdf_add_text (pdf, CPT_PDF_TITLE, _ ("Reconciliation statement"));
  cpt_pdf_add_space (pdf, 6);
  for (guint i = 0; pairs[i] != NULL; i += 2)
    ADD_ROW (pdf, { pairs[i], 0, .26, CPT_PDF_PLAIN }, { pairs[i + 1], .27, 1, CPT_PDF_PLAIN });
  if (obstacles->len > 0)
    cpt_pdf_add_space (pdf, 8);
  for (guint i = 0; i < obstacles->len; i++)
    cpt_pdf_add_text (pdf, CPT_PDF_STRONG, cpt_record_get_text (obstacles->pdata[i], "message"));
}

static void
add_figure (CptPdf *pdf, CptPeriodReport *report, const char *name, CptPdfStyle style)
{
  g_autofree char *amount = cpt_record_has (report, name) ? cpt_record_format (report, name)
                                                          : g_strdup (C_ ("amount", "Not known"));

  ADD_ROW (pdf, { cpt_field_get_label (cpt_record_get_field (report, name)), 0, .68, style },
           { amount, .7, 1, style, TRUE });
}

static void
add_figures (CptPdf *pdf, CptPeriodReport *report)
{
  cpt_pdf_add_space (pdf, 14);
  for (CptSide side = 0; side < CPT_N_SIDES; side++)
    {
      add_figure (pdf, report, cpt_period_columns[side][0], CPT_PDF_PLAIN);
      add_figure (pdf, report, cpt_period_columns[side][1], CPT_PDF_PLAIN);
      cpt_pdf_add_rule (pdf);
      add_figure (pdf, report, cpt_period_columns[side][2], CPT_PDF_STRONG);
      cpt_pdf_add_space (pdf, 10);
    }
  add_figure (pdf, report, "difference", CPT_PDF_STRONG);
  cpt_pdf_add_text (pdf, CPT_PDF_SMALL,
                    _ ("Amounts are signed as on the bank’s statement: money in is positive."));
}

static void
add_band (CptPdf *pdf, const char *title, const CptAgeBand *band, CptPdfStyle style)
{
  g_autofree char *count = cpt_format_count (band->n_lines), *total = cpt_format_signed_money (&band->total);

  ADD_ROW (pdf, { title, 0, .5, style }, { count, .52, .72, style, TRUE }, { total, .74, 1, style, TRUE });
}

/* Each sum is left out if it is too large to hold. */
static void
add_debits_and_credits (CptPdf *pdf, const CptPeriodLine *lines, guint n_lines)
{
  const char *titles[] = { _ ("Of which debits"), _ ("Of which credits") };

  for (gboolean is_credit = FALSE; is_credit <= TRUE; is_credit++)
    {
      CptAgeBand sum = { 0, cpt_money_make (0, lines->amount.currency) };
      gboolean is_exact = TRUE;

      for (guint i = 0; i < n_lines; i++)
        if ((lines[i].amount.minor >= 0) == is_credit)
          {
            sum.n_lines++;
            is_exact &= cpt_money_add (&sum.total, &lines[i].amount, NULL);
          }
      if (is_exact)
        add_band (pdf, titles[is_credit], &sum, CPT_PDF_PLAIN);
    }
}

static void
add_ages (CptPdf *pdf, CptPeriodReport *report, CptSide side)
{
  CptAgeBand whole = { 0,
                       *cpt_record_get_money (report, side == CPT_SIDE_BANK ? "bank-only" : "books-only") };
  const CptPeriodLine *lines = cpt_period_report_get_lines (report, side, &whole.n_lines);

  cpt_pdf_add_space (pdf, 12);
  cpt_pdf_add_text (pdf, CPT_PDF_HEADING, cpt_side_get_title (side));
  if (whole.n_lines == 0)
    {
      cpt_pdf_add_text (pdf, CPT_PDF_PLAIN, _ ("No item."));
      return;
    }
  ADD_ROW (pdf, { C_ ("of an item", "Age"), 0, .5, CPT_PDF_SMALL },
           { _ ("Items"), .52, .72, CPT_PDF_SMALL, TRUE }, { _ ("Amount"), .74, 1, CPT_PDF_SMALL, TRUE });
  for (guint i = 0; i < CPT_N_AGE_BANDS; i++)
    add_band (pdf, cpt_age_band_get_title (i), &cpt_period_report_get_bands (report, side)[i], CPT_PDF_PLAIN);
  cpt_pdf_add_rule (pdf);
  add_band (pdf, _ ("Total"), &whole, CPT_PDF_STRONG);
  add_debits_and_credits (pdf, lines, whole.n_lines);
}

static void
add_line (CptPdf *pdf, const CptPeriodLine *line, CptDate day)
{
  g_autoptr (CptLineRecord) record = cpt_line_record_new (line, day);
  g_autofree char *date = cpt_date_to_typed (line->day), *standing = cpt_record_format (record, "standing"),
                  *amount = cpt_record_format (record, "amount");
  const char *reference =
      line->side == CPT_SIDE_BOOKS && !cpt_record_has (record, "reference") ? "id" : "reference";
  const char *parts[] = { cpt_record_get_text (record, reference), cpt_record_get_text (record, "remarks"),
                          NULL };
  g_autofree char *details = g_strjoinv (" · ", (GStrv) (parts[0] != NULL ? parts : parts + 1));

  ADD_ROW (pdf, { date, 0, .14, CPT_PDF_PLAIN },
           { cpt_record_get_text (record, "label"), .15, .58, CPT_PDF_PLAIN },
           { standing, .59, .785, CPT_PDF_PLAIN }, { amount, .8, 1, CPT_PDF_PLAIN, TRUE });
  if (*details != '\0')
    ADD_ROW (pdf, { details, .15, .8, CPT_PDF_SMALL });
}

static void
add_lines (CptPdf *pdf, CptPeriodReport *report, CptSide side, GCancellable *cancellable)
{
  guint n_lines;
  const CptPeriodLine *line = cpt_period_report_get_lines (report, side, &n_lines);
  /* Translators: "Only at the bank" or "Only in the books" */
  g_autofree char *title = g_strdup_printf (_ ("%s: the items"), cpt_side_get_title (side));

  if (n_lines == 0)
    return;
  cpt_pdf_add_space (pdf, 12);
  cpt_pdf_add_text (pdf, CPT_PDF_HEADING, title);

  guint first_page = cpt_pdf_get_page (pdf);
  for (guint i = 0; i < CPT_N_AGE_BANDS; i++)
    {
      const CptAgeBand *band = &cpt_period_report_get_bands (report, side)[i];
      g_autofree char *total = cpt_format_signed_money (&band->total);

      if (band->n_lines == 0)
        continue;
      cpt_pdf_add_space (pdf, 4);
      ADD_ROW (pdf, { cpt_age_band_get_title (i), 0, .7, CPT_PDF_STRONG },
               { total, .72, 1, CPT_PDF_STRONG, TRUE });
      for (guint j = 0; j < band->n_lines && !g_cancellable_is_cancelled (cancellable); j++)
        add_line (pdf, line++, cpt_record_get_date (report, "to"));
    }
  cpt_pdf_head_pages_after (pdf, first_page, title);
}

gboolean
cpt_period_write_pdf (CptPeriodReport *report, GFile *file, GCancellable *cancellable, GError **error)
{
  g_autofree char *account = cpt_record_format_for_screen (report, "account"),
                  *day = cpt_record_format (report, "to"), *state = cpt_record_format (report, "state"),
                  *limit = cpt_format_count (MAX_LINES);
  g_autofree char *footer = g_strjoin (" · ", account, day, state, NULL);

  if (cpt_record_get_int (report, "carried-count") > MAX_LINES)
    return cpt_fail (error, CPT_ERROR_TOO_LARGE,
                     _ ("A PDF can list at most %s items. Save this statement as XLSX."), limit);

  g_autoptr (CptPdf) pdf = cpt_pdf_new (_ ("Reconciliation statement"), footer);
  add_heading (pdf, report);
  add_figures (pdf, report);
  for (CptSide side = 0; side < CPT_N_SIDES; side++)
    add_ages (pdf, report, side);
  for (CptSide side = 0; side < CPT_N_SIDES; side++)
    add_lines (pdf, report, side, cancellable);

  g_autoptr (GBytes) bytes =
      g_cancellable_set_error_if_cancelled (cancellable, error) ? NULL : cpt_pdf_finish (pdf, error);
  g_autoptr (CptOutput) output = bytes != NULL ? cpt_output_new (file, error) : NULL;
  return output != NULL &&
         cpt_output_write (output, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error) &&
         cpt_output_commit (output, error);
}
