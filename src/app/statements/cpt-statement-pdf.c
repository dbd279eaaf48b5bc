#include "app/statements/cpt-statement-pdf.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "formats/cpt-file-io.h"

typedef struct
{
  CptOutput *output;
  GString *buffer;
  GError *error;
} Sink;

static cairo_status_t
write_cb (void *user_data, const unsigned char *data, unsigned int size)
{
  Sink *sink = user_data;

  if (sink->error == NULL)
    cpt_output_drain (sink->output, g_string_append_len (sink->buffer, (const char *) data, size),
                      &sink->error);
  return sink->error == NULL ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

gboolean
cpt_statement_pdf_save (CptStatementPages *pages, GFile *file, int *n_done, GCancellable *cancellable,
                        GError **error)
{
  g_autoptr (CptOutput) output = cpt_output_new (file, error);
  g_autoptr (GString) buffer = g_string_new (NULL);
  Sink sink = { output, buffer };

  if (output == NULL)
    return FALSE;

  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream (write_cb, &sink, CPT_PAGE_WIDTH, CPT_PAGE_HEIGHT);
  cairo_t *cr = cairo_create (surface);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, _ ("Account statement"));
  for (guint i = 0; i < cpt_statement_pages_count (pages) && sink.error == NULL &&
                    !g_cancellable_set_error_if_cancelled (cancellable, &sink.error);
       i++)
    {
      g_atomic_int_add (n_done, cpt_statement_pages_draw (pages, i, cr));
      cairo_show_page (cr);
    }
  cairo_destroy (cr);
  cairo_surface_finish (surface);
  if (sink.error == NULL && cairo_surface_status (surface) != CAIRO_STATUS_SUCCESS)
    cpt_fail (&sink.error, CPT_ERROR_STORAGE, _ ("The PDF could not be made: %s."),
              cairo_status_to_string (cairo_surface_status (surface)));
  cairo_surface_destroy (surface);
  if (sink.error == NULL)
    return cpt_output_write (output, buffer->str, buffer->len, error) && cpt_output_commit (output, error);
  g_propagate_error (error, sink.error);
  return FALSE;
}
