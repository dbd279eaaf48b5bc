/* Lines are placed first and drawn last, since each page's footer counts the pages. */

#include "formats/cpt-pdf.h"

#include <cairo-pdf.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "formats/cpt-pdf-text.h"

/* In points. */
#define PAGE_WIDTH 595.276
#define PAGE_HEIGHT 841.89
#define MARGIN 56.0
#define WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define BOTTOM (PAGE_HEIGHT - MARGIN - 16)
#define LINE_GAP 2.0
#define KEPT_ROW 90.0 /* a row of columns that is no higher stays on one page */

#define MAX_PICTURE_SIDE 4000
#define PNG_SIDES_OFFSET 16

static const struct
{
  const char *font;
  double room; /* that it needs on its page, so that a heading is not left alone at the bottom */
  double grey;
} styles[] = {
  [CPT_PDF_TITLE] = { "Sans Bold 16", 70 },  [CPT_PDF_HEADING] = { "Sans Bold 12", 70 },
  [CPT_PDF_STRONG] = { "Sans Bold 10", 44 }, [CPT_PDF_PLAIN] = { "Sans 10", 14 },
  [CPT_PDF_SMALL] = { "Sans 8", 14, 0.35 },
};

typedef struct
{
  guint page;
  double y;
} Place;

/* A line of text on its baseline, or a picture, or without either a rule. */
typedef struct
{
  Place place;
  double x, grey;
  PangoLayout *layout; /* (nullable) */
  PangoLayoutLine *line;
  cairo_surface_t *picture; /* (nullable) */
  double scale;
} Mark;

struct _CptPdf
{
  char *title, *footer;
  PangoContext *context;
  GArray *marks;
  Place place;
};

static void
mark_clear (gpointer data)
{
  g_clear_object (&((Mark *) data)->layout);
  g_clear_pointer (&((Mark *) data)->picture, cairo_surface_destroy);
}

CptPdf *
cpt_pdf_new (const char *title, const char *footer)
{
  CptPdf *self = g_new0 (CptPdf, 1);

  self->title = g_strdup (title);
  self->footer = g_strdup (footer);
  self->context = cpt_pdf_make_context ();
  self->marks = g_array_new (FALSE, FALSE, sizeof (Mark));
  g_array_set_clear_func (self->marks, mark_clear);
  self->place.y = MARGIN;
  return self;
}

void
cpt_pdf_free (CptPdf *self)
{
  g_free (self->title);
  g_free (self->footer);
  g_array_unref (self->marks);
  g_object_unref (self->context);
  g_free (self);
}

static void
make_room (Place *place, double height)
{
  if (place->y + height > BOTTOM && place->y > MARGIN)
    *place = (Place){ place->page + 1, MARGIN };
}

static PangoLayout *
lay_out (CptPdf *self, const CptPdfCell *cell)
{
  PangoLayout *layout = cpt_pdf_make_layout (self->context);
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string (styles[cell->style].font);
  g_autofree char *text = g_utf8_make_valid (cell->text != NULL ? cell->text : "", -1);

  pango_layout_set_font_description (layout, font);
  if (!cell->is_figure)
    pango_layout_set_width (layout, pango_units_from_double ((cell->right - cell->left) * WIDTH));
  pango_layout_set_text (layout, text, -1);
  return layout;
}

/* Returns: where it ends. */
static Place
place_cell (CptPdf *self, const CptPdfCell *cell, Place place, gboolean may_turn_page)
{
  g_autoptr (PangoLayout) layout = lay_out (self, cell);

  for (const GSList *line = pango_layout_get_lines_readonly (layout); line != NULL; line = line->next)
    {
      PangoRectangle box;

      pango_layout_line_get_extents (line->data, NULL, &box);
      if (may_turn_page)
        make_room (&place, pango_units_to_double (box.height));

      double width = pango_units_to_double (box.width), room = (cell->right - cell->left) * WIDTH;
      double scale = cell->is_figure && width > room ? room / width : 1;
      double x = cell->is_figure ? cell->right * WIDTH - width * scale : cell->left * WIDTH;
      const Mark mark = { { place.page, place.y - pango_units_to_double (box.y) },
                          MARGIN + x,
                          styles[cell->style].grey,
                          g_object_ref (layout),
                          line->data,
                          .scale = scale };
      g_array_append_val (self->marks, mark);
      place.y += pango_units_to_double (box.height) + LINE_GAP;
    }
  return place;
}

/* Returns: where it ends. */
static Place
place_row (CptPdf *self, const CptPdfCell *cells, guint n_cells, Place start)
{
  Place last = start;

  for (guint i = 0; i < n_cells; i++)
    {
      Place end = place_cell (self, &cells[i], start, TRUE);

      if (end.page > last.page || (end.page == last.page && end.y > last.y))
        last = end;
    }
  return last;
}

void
cpt_pdf_add_row (CptPdf *self, const CptPdfCell *cells, guint n_cells)
{
  guint n_marks = self->marks->len;

  make_room (&self->place, n_cells > 0 ? styles[cells[0].style].room : 0);

  const Place start = self->place;
  self->place = place_row (self, cells, n_cells, start);
  if (n_cells > 1 && self->place.page == start.page + 1 &&
      (BOTTOM - start.y) + (self->place.y - MARGIN) <= KEPT_ROW)
    {
      g_array_set_size (self->marks, n_marks);
      self->place = place_row (self, cells, n_cells, (Place){ start.page + 1, MARGIN });
    }
}

void
cpt_pdf_add_text (CptPdf *self, CptPdfStyle style, const char *text)
{
  cpt_pdf_add_row (self, &(CptPdfCell){ text, 0, 1, style }, 1);
}

void
cpt_pdf_add_space (CptPdf *self, double height)
{
  self->place.y += height;
}

void
cpt_pdf_add_rule (CptPdf *self)
{
  const Mark mark = { { self->place.page, self->place.y + LINE_GAP }, MARGIN, 0.7 };

  if (self->place.y < BOTTOM)
    g_array_append_val (self->marks, mark);
  self->place.y += 3 * LINE_GAP;
}

double
cpt_pdf_move_to (CptPdf *self, double y)
{
  double earlier = self->place.y;

  self->place.y = y;
  return earlier;
}

guint
cpt_pdf_get_page (CptPdf *self)
{
  return self->place.page;
}

void
cpt_pdf_head_pages_after (CptPdf *self, guint page, const char *text)
{
  while (page < self->place.page)
    place_cell (self, &(CptPdfCell){ text, 0, 1, CPT_PDF_SMALL }, (Place){ ++page, MARGIN - 18 }, FALSE);
}

static cairo_status_t
read_cb (void *stream, unsigned char *data, unsigned int size)
{
  return g_input_stream_read (stream, data, size, NULL, NULL) == size ? CAIRO_STATUS_SUCCESS
                                                                      : CAIRO_STATUS_READ_ERROR;
}

/* A small file can hold a picture of gigabytes. */
static gboolean
has_fair_size (GBytes *png)
{
  guint32 sides[2];
  const void *header = g_bytes_get_region (png, sizeof sides, PNG_SIDES_OFFSET, 1);

  if (header == NULL)
    return FALSE;
  memcpy (sides, header, sizeof sides);
  return MAX (GUINT32_FROM_BE (sides[0]), GUINT32_FROM_BE (sides[1])) <= MAX_PICTURE_SIDE;
}

gboolean
cpt_pdf_add_picture (CptPdf *self, GBytes *png, double width, double height, GError **error)
{
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (png);
  Mark mark = { .x = MARGIN,
                .picture = has_fair_size (png) ? cairo_image_surface_create_from_png_stream (read_cb, stream)
                                               : NULL };

  if (mark.picture == NULL || cairo_surface_status (mark.picture) != CAIRO_STATUS_SUCCESS)
    {
      mark_clear (&mark);
      return cpt_fail (error, CPT_ERROR_UNREADABLE,
                       _ ("This is not a PNG picture of at most %u pixels a side."), MAX_PICTURE_SIDE);
    }
  make_room (&self->place, height);
  mark.place = self->place;
  mark.scale = MIN (width / cairo_image_surface_get_width (mark.picture),
                    height / cairo_image_surface_get_height (mark.picture));
  self->place.y += mark.scale * cairo_image_surface_get_height (mark.picture);
  g_array_append_val (self->marks, mark);
  return TRUE;
}

static void
add_footers (CptPdf *self)
{
  guint n_pages = self->place.page + 1;

  for (guint page = 0; page < n_pages; page++)
    {
      g_autofree char *number = n_pages > 1 ? g_strdup_printf ("%u / %u", page + 1, n_pages) : NULL;
      const Place place = { page, BOTTOM + 16 };

      place_cell (self, &(CptPdfCell){ self->footer, 0, 0.86, CPT_PDF_SMALL }, place, FALSE);
      place_cell (self, &(CptPdfCell){ number, 0.88, 1, CPT_PDF_SMALL, TRUE }, place, FALSE);
    }
}

static void
draw_mark (cairo_t *cr, const Mark *mark)
{
  if (mark->picture != NULL)
    {
      cairo_save (cr);
      cairo_translate (cr, mark->x, mark->place.y);
      cairo_scale (cr, mark->scale, mark->scale);
      cairo_set_source_surface (cr, mark->picture, 0, 0);
      cairo_paint (cr);
      cairo_restore (cr);
      return;
    }
  cairo_set_source_rgb (cr, mark->grey, mark->grey, mark->grey);
  if (mark->layout != NULL)
    {
      cairo_save (cr);
      cairo_move_to (cr, mark->x, mark->place.y);
      cairo_scale (cr, mark->scale, mark->scale);
      pango_cairo_show_layout_line (cr, mark->line);
      cairo_restore (cr);
      return;
    }
  cairo_rectangle (cr, mark->x, mark->place.y, WIDTH, 0.5);
  cairo_fill (cr);
}

static int
compare_pages (gconstpointer a, gconstpointer b)
{
  return (int) ((const Mark *) a)->place.page - (int) ((const Mark *) b)->place.page;
}

static cairo_status_t
write_cb (void *file, const unsigned char *data, unsigned int size)
{
  g_byte_array_append (file, data, size);
  return CAIRO_STATUS_SUCCESS;
}

GBytes *
cpt_pdf_finish (CptPdf *self, GError **error)
{
  g_autoptr (GByteArray) file = g_byte_array_new ();
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (write_cb, file, PAGE_WIDTH, PAGE_HEIGHT);
  cairo_t *cr = cairo_create (surface);
  guint page = 0;

  add_footers (self);
  g_array_sort (self->marks, compare_pages);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, self->title);
  for (guint i = 0; i < self->marks->len; i++)
    {
      for (; page < g_array_index (self->marks, Mark, i).place.page; page++)
        cairo_show_page (cr);
      draw_mark (cr, &g_array_index (self->marks, Mark, i));
    }

  cairo_status_t status = cairo_status (cr);
  cairo_destroy (cr);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes (g_steal_pointer (&file));
  cpt_fail (error, CPT_ERROR_STORAGE, _ ("The PDF could not be made: %s."), cairo_status_to_string (status));
  return NULL;
}
