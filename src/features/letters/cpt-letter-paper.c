#include "features/letters/cpt-letter-paper.h"

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "formats/cpt-file-io.h"
#include "formats/cpt-pdf.h"

#define MM (72 / 25.4)
/* France and Spain both have the window on the right. An A4 sheet folded in three shows there what is between
 * 110 and 190 mm from its left edge, and between 50 and 90 mm from its top. */
#define WINDOW_LEFT 0.54
#define WINDOW_TOP (52 * MM)
#define WINDOW_BOTTOM (92 * MM)

char *
cpt_letter_dup_sender (CptProfile *profile)
{
  g_autofree char *address = cpt_record_format (profile, "institution-address");

  return g_strstrip (g_strjoin ("\n", address, cpt_record_get_text (profile, "institution-contact"), NULL));
}

static gboolean
add_logo (CptPdf *pdf, const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GBytes) png = cpt_file_read (file, NULL, error);

  if (png == NULL || !cpt_pdf_add_picture (pdf, png, 60 * MM, 18 * MM, error))
    {
      g_prefix_error (error, _ ("%s: %s"), "institution/logo", "");
      return FALSE;
    }
  cpt_pdf_add_space (pdf, 8);
  return TRUE;
}

/* Typed text has plain spaces only, and a line must not end inside an amount or before a French colon. */
static void
add_words (CptPdf *pdf, CptPdfStyle style, const char *text)
{
  static GRegex *unbreakable;
  g_autofree char *bound = g_regex_replace_literal (
      cpt_regex_keep (&unbreakable, "(?<=«) | (?=[:;?!»€])|(?<=[0-9]) (?=[0-9]{3}[ ,])"), text, -1, 0,
      "\u00A0", 0, NULL);

  cpt_pdf_add_text (pdf, style, bound);
}

static void
add_subject (CptPdf *pdf, CptLetter *self)
{
  g_auto (CptLanguageScope) scope = cpt_language_enter (cpt_letter_get_language (self));
  g_autofree char *line =
      g_strdup_printf (_ ("%s: %s"), C_ ("letter", "Subject"), cpt_record_get_text (self, "subject"));

  add_words (pdf, CPT_PDF_STRONG, line);
}

GBytes *
cpt_letter_draw (CptLetter *self, CptProfile *profile, GError **error)
{
  const char *name = cpt_record_get_text (profile, "institution-name");
  const char *logo = cpt_record_get_text (profile, "institution-logo");
  g_autofree char *sender = cpt_letter_dup_sender (profile);
  g_autofree char *today = cpt_letter_format_date (cpt_date_today (), cpt_letter_get_language (self));
  g_autoptr (CptPdf) pdf = cpt_pdf_new (cpt_record_get_text (self, "subject"), name);

  if (logo != NULL && !add_logo (pdf, logo, error))
    return NULL;
  cpt_pdf_add_row (pdf, &(CptPdfCell){ name, 0, 0.48, CPT_PDF_HEADING }, 1);
  cpt_pdf_add_row (pdf, &(CptPdfCell){ sender, 0, 0.48, CPT_PDF_SMALL }, 1);

  double letterhead_end = cpt_pdf_move_to (pdf, WINDOW_TOP);
  cpt_pdf_add_row (
      pdf, &(CptPdfCell){ cpt_record_get_text (self, "recipient"), WINDOW_LEFT, 1, CPT_PDF_PLAIN }, 1);

  double address_end = cpt_pdf_move_to (pdf, WINDOW_BOTTOM);
  cpt_pdf_move_to (pdf, MAX (MAX (letterhead_end, address_end), WINDOW_BOTTOM) + 12);
  cpt_pdf_add_row (pdf, &(CptPdfCell){ today, WINDOW_LEFT, 1, CPT_PDF_PLAIN }, 1);
  cpt_pdf_add_space (pdf, 24);
  add_subject (pdf, self);
  cpt_pdf_add_space (pdf, 16);
  add_words (pdf, CPT_PDF_PLAIN, cpt_record_get_text (self, "text"));
  return cpt_pdf_finish (pdf, error);
}
