#include "app/statements/cpt-statement-pen.h"

#include <glib/gi18n.h>
#include <pango/pangocairo.h>

#include "core/cpt-iban.h"
#include "formats/cpt-pdf-text.h"

#define LEFT 34.0
#define RIGHT (CPT_PAGE_WIDTH - LEFT)
#define TABLE_TOP 116.0
#define TABLE_BOTTOM (CPT_PAGE_HEIGHT - 80) /* the balance is carried forward below it */
#define LINE_HEIGHT 10.0
#define BASELINE 8.0
#define PADDING 3.0
#define ACCOUNT_HEIGHT 33.0

typedef struct
{
  double left, right;
  gboolean is_right_aligned;
} Column;

static const Column whole = { LEFT, RIGHT }, footer = { LEFT, RIGHT - 110 },
                    footer_end = { RIGHT - 100, RIGHT, TRUE };
static const Column booked = { LEFT + 4, LEFT + 62 }, valued = { LEFT + 66, LEFT + 120 };
static const Column rank = { LEFT + 12, LEFT + 120 };
static const Column label = { LEFT + 124, RIGHT - 226 }, wide_label = { LEFT + 124, RIGHT - 4 };
static const Column debit = { RIGHT - 222, RIGHT - 154, TRUE };
static const Column credit = { RIGHT - 148, RIGHT - 80, TRUE };
static const Column running = { RIGHT - 74, RIGHT - 4, TRUE };

typedef enum
{
  STYLE_TITLE,
  STYLE_STRONG,
  STYLE_PLAIN,
  STYLE_SMALL
} Style;

static const Style row_styles[] = {
  [CPT_ROW_MOVEMENT] = STYLE_PLAIN, [CPT_ROW_PART] = STYLE_SMALL, [CPT_ROW_FIGURE] = STYLE_STRONG
};

struct _CptStatementPen
{
  cairo_t *cr; /* (nullable) */
  PangoLayout *cell, *title, *note;
  const CptStatementRow *row;
  guint n_title_lines, n_lines;
  double y;
};

/* @width: at which it wraps, or -1. */
static void
set_text (PangoLayout *layout, Style style, double width, const char *text)
{
  static const char *const fonts[] = { "Sans Bold 15", "Sans Bold 8", "Sans 8", "Sans 7" };
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string (fonts[style]);

  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (layout, width < 0 ? -1 : pango_units_from_double (width));
  pango_layout_set_text (layout, text, -1);
}

static void
show_line (CptStatementPen *pen, PangoLayoutLine *line, Style style, double x, double baseline, double scale)
{
  double grey = style == STYLE_SMALL ? 0.35 : 0;

  cairo_save (pen->cr);
  cairo_set_source_rgb (pen->cr, grey, grey, grey);
  cairo_move_to (pen->cr, x, baseline);
  cairo_scale (pen->cr, scale, scale);
  pango_cairo_show_layout_line (pen->cr, line);
  cairo_restore (pen->cr);
}

/* A date or a figure would be misread over two lines, so it shrinks to fit. @text: (nullable) */
static void
draw_cell (CptStatementPen *pen, const Column *column, double baseline, Style style, const char *text)
{
  int width;

  if (text == NULL)
    return;
  set_text (pen->cell, style, -1, text);
  pango_layout_get_size (pen->cell, &width, NULL);

  double needed = pango_units_to_double (width), room = column->right - column->left;
  double scale = needed > room ? room / needed : 1;
  show_line (pen, pango_layout_get_line_readonly (pen->cell, 0), style,
             column->is_right_aligned ? column->right - needed * scale : column->left, baseline, scale);
}

static void
fill (CptStatementPen *pen, double y, double height, double grey)
{
  cairo_set_source_rgb (pen->cr, grey, grey, grey);
  cairo_rectangle (pen->cr, LEFT, y, RIGHT - LEFT, height);
  cairo_fill (pen->cr);
}

static Style
get_note_style (const CptStatementRow *row)
{
  return row->kind == CPT_ROW_FIGURE ? STYLE_STRONG : STYLE_SMALL;
}

guint
cpt_statement_pen_set_row (CptStatementPen *pen, const CptStatementRow *row)
{
  double right = row->debit != NULL || row->credit != NULL ? label.right : credit.right;

  pen->row = row;
  set_text (pen->title, row_styles[row->kind], right - label.left, row->title);
  pen->n_lines = pen->n_title_lines = pango_layout_get_line_count (pen->title);
  if (row->note != NULL)
    {
      set_text (pen->note, get_note_style (row), wide_label.right - wide_label.left, row->note);
      pen->n_lines += pango_layout_get_line_count (pen->note);
    }
  return pen->n_lines;
}

guint
cpt_statement_pen_get_room (const CptStatementPen *pen)
{
  return MAX (TABLE_BOTTOM - pen->y - 2 * PADDING, 0) / LINE_HEIGHT;
}

static void
draw_cells (CptStatementPen *pen, double baseline)
{
  const CptStatementRow *row = pen->row;
  Style style = row_styles[row->kind];

  draw_cell (pen, row->kind == CPT_ROW_PART ? &rank : &booked, baseline, style, row->booked);
  draw_cell (pen, &valued, baseline, style, row->valued);
  draw_cell (pen, &debit, baseline, style, row->debit);
  draw_cell (pen, &credit, baseline, style, row->credit);
  draw_cell (pen, &running, baseline, style, row->balance);
}

void
cpt_statement_pen_draw_lines (CptStatementPen *pen, guint first, guint count)
{
  double top = pen->y, baseline = top + PADDING + BASELINE;

  pen->y += (count * LINE_HEIGHT) + (2 * PADDING);
  if (pen->cr == NULL)
    return;
  if (pen->row->kind == CPT_ROW_FIGURE)
    fill (pen, top + 0.5, pen->y - top - 1, 0.93);
  if (first == 0)
    draw_cells (pen, baseline);
  for (guint i = first; i < first + count; i++)
    {
      gboolean is_title = i < pen->n_title_lines;
      PangoLayoutLine *line = pango_layout_get_line_readonly (is_title ? pen->title : pen->note,
                                                              (int) (is_title ? i : i - pen->n_title_lines));

      show_line (pen, line, is_title ? row_styles[pen->row->kind] : get_note_style (pen->row), label.left,
                 baseline + ((i - first) * LINE_HEIGHT), 1);
    }
  if (pen->row->has_rule && first + count == pen->n_lines)
    fill (pen, pen->y - 0.15, 0.3, 0.8);
}

/* It wraps, and past three lines it shrinks, since the table starts at one height on every page. */
static void
draw_account (CptStatementPen *pen, const CptStatementData *statement)
{
  g_autofree char *iban = cpt_iban_format (statement->id);
  g_autofree char *account =
      g_strjoin (" · ", *iban != '\0' ? iban : _ ("No account number"), statement->opening.currency,
                 *statement->holder != '\0' ? statement->holder : NULL, NULL);
  double scale = 1;

  set_text (pen->note, STYLE_STRONG, RIGHT - LEFT, account);
  while (pango_layout_get_line_count (pen->note) * LINE_HEIGHT * scale > ACCOUNT_HEIGHT)
    {
      scale *= 0.8;
      set_text (pen->note, STYLE_STRONG, (RIGHT - LEFT) / scale, account);
    }
  for (int i = 0; i < pango_layout_get_line_count (pen->note); i++)
    show_line (pen, pango_layout_get_line_readonly (pen->note, i), STYLE_STRONG, LEFT,
               72 + (i * LINE_HEIGHT * scale), scale);
}

void
cpt_statement_pen_draw_frame (CptStatementPen *pen, const CptStatementData *statement, guint number,
                              guint count)
{
  g_autofree char *page = g_strdup_printf (_ ("Page %u of %u"), number + 1, count);
  g_autofree char *origin = g_strdup_printf (_ ("Printed by Comptoir from the bank’s %s file"),
                                             cpt_statement_format_get_name (statement->format));

  draw_cell (pen, &whole, 54, STYLE_TITLE, _ ("Account statement"));
  draw_account (pen, statement);
  draw_cell (pen, &footer, CPT_PAGE_HEIGHT - 42, STYLE_SMALL, origin);
  draw_cell (pen, &footer_end, CPT_PAGE_HEIGHT - 42, STYLE_SMALL, page);

  draw_cell (pen, &booked, TABLE_TOP - 6, STYLE_SMALL, _ ("Booking date"));
  draw_cell (pen, &valued, TABLE_TOP - 6, STYLE_SMALL, _ ("Value date"));
  draw_cell (pen, &label, TABLE_TOP - 6, STYLE_SMALL, C_ ("movement", "Label"));
  draw_cell (pen, &debit, TABLE_TOP - 6, STYLE_SMALL, _ ("Debits"));
  draw_cell (pen, &credit, TABLE_TOP - 6, STYLE_SMALL, _ ("Credits"));
  draw_cell (pen, &running, TABLE_TOP - 6, STYLE_SMALL, _ ("Balance"));
  fill (pen, TABLE_TOP - 1, 0.75, 0);
}

void
cpt_statement_pen_turn_page (CptStatementPen *pen)
{
  pen->y = TABLE_TOP;
}

CptStatementPen *
cpt_statement_pen_new (cairo_t *cr)
{
  PangoContext *context = cpt_pdf_make_context ();
  const CptStatementPen pen = { cr, cpt_pdf_make_layout (context), cpt_pdf_make_layout (context),
                                cpt_pdf_make_layout (context), .y = TABLE_TOP };

  g_object_unref (context);
  return g_memdup2 (&pen, sizeof pen);
}

void
cpt_statement_pen_free (CptStatementPen *pen)
{
  g_object_unref (pen->cell);
  g_object_unref (pen->title);
  g_object_unref (pen->note);
  g_free (pen);
}
