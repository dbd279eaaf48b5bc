#include "app/statements/cpt-statement-pen.h"

#include <glib/gi18n.h>
#include <pango/pangocairo.h>

#include "core/cpt-iban.h"

#define LEFT 34.0
#define RIGHT (CPT_PAGE_WIDTH - LEFT)
#define TABLE_TOP 112.0
#define ROW_HEIGHT 24.0

typedef struct
{
  double left, right;
  PangoAlignment alignment;
} Column;

static const Column whole = { LEFT, RIGHT }, whole_end = { LEFT, RIGHT, PANGO_ALIGN_RIGHT };
static const Column booked = { LEFT + 4, LEFT + 64 }, valued = { LEFT + 66, LEFT + 124 };
static const Column dates = { LEFT + 12, LEFT + 124 };
static const Column label = { LEFT + 126, RIGHT - 214 }, wide_label = { LEFT + 126, RIGHT - 4 };
static const Column debit = { RIGHT - 212, RIGHT - 148, PANGO_ALIGN_RIGHT };
static const Column credit = { RIGHT - 146, RIGHT - 82, PANGO_ALIGN_RIGHT };
static const Column running = { RIGHT - 78, RIGHT - 4, PANGO_ALIGN_RIGHT };

typedef enum
{
  STYLE_TITLE,
  STYLE_STRONG,
  STYLE_PLAIN,
  STYLE_SMALL
} Style;

struct _CptStatementPen
{
  cairo_t *cr;
  PangoLayout *layout;
  double y;
};

/* Text that is too long ends in an ellipsis, but a figure must never be cut: it shrinks. */
static void
draw_text (CptStatementPen *pen, const Column *column, double offset, Style style, const char *text)
{
  static const char *const fonts[] = { "Sans Bold 15", "Sans Bold 8", "Sans 8", "Sans 7" };
  PangoFontDescription *font = pango_font_description_from_string (fonts[style]);
  gboolean is_figure = column->alignment == PANGO_ALIGN_RIGHT;
  double room = column->right - column->left, grey = style == STYLE_SMALL ? 0.35 : 0;
  int width;

  pango_layout_set_font_description (pen->layout, font);
  pango_font_description_free (font);
  pango_layout_set_width (pen->layout, is_figure ? -1 : pango_units_from_double (room));
  pango_layout_set_text (pen->layout, text, -1);
  pango_layout_get_size (pen->layout, &width, NULL);

  double needed = pango_units_to_double (width), scale = is_figure && needed > room ? room / needed : 1;
  cairo_save (pen->cr);
  cairo_set_source_rgb (pen->cr, grey, grey, grey);
  cairo_move_to (pen->cr, is_figure ? column->right - needed * scale : column->left, pen->y + offset);
  cairo_scale (pen->cr, scale, scale);
  pango_cairo_show_layout (pen->cr, pen->layout);
  cairo_restore (pen->cr);
}

static void
draw_date (CptStatementPen *pen, const Column *column, double offset, Style style, CptDate date)
{
  g_autofree char *text = date != 0 ? cpt_date_to_typed (date) : g_strdup ("");

  draw_text (pen, column, offset, style, text);
}

static void
fill (CptStatementPen *pen, double offset, double height, double grey)
{
  cairo_set_source_rgb (pen->cr, grey, grey, grey);
  cairo_rectangle (pen->cr, LEFT, pen->y + offset, RIGHT - LEFT, height);
  cairo_fill (pen->cr);
}

/* @amount, @warning: (nullable) */
static void
draw_balance (CptStatementPen *pen, CptDate date, const char *name, const CptMoney *amount,
              const char *warning)
{
  g_autofree char *figure = amount != NULL ? cpt_format_money (amount) : NULL;
  double offset = warning != NULL ? 2 : 7;

  fill (pen, 0.5, ROW_HEIGHT - 1, 0.93);
  draw_date (pen, &booked, offset, STYLE_STRONG, date);
  draw_text (pen, figure != NULL ? &label : &wide_label, offset, STYLE_STRONG, name);
  if (figure != NULL)
    draw_text (pen, &running, offset, STYLE_STRONG, figure);
  if (warning != NULL)
    draw_text (pen, &wide_label, 12, STYLE_STRONG, warning);
  pen->y += ROW_HEIGHT;
}

void
cpt_statement_pen_bring_forward (CptStatementPen *pen, const CptMoney *balance)
{
  draw_balance (pen, 0, _ ("Brought forward"), balance, NULL);
}

void
cpt_statement_pen_carry_forward (CptStatementPen *pen, const CptMoney *balance)
{
  draw_balance (pen, 0, _ ("Carried forward"), balance, NULL);
}

static void
draw_amount (CptStatementPen *pen, double offset, Style style, const CptMoney *amount)
{
  g_autofree char *figure = cpt_format_signed_money (amount);

  draw_text (pen, amount->minor < 0 ? &debit : &credit, offset, style, figure);
}

void
cpt_statement_pen_draw_opening (CptStatementPen *pen, const CptStatementData *statement)
{
  if (statement->balances == CPT_BALANCES_NONE)
    draw_balance (pen, statement->opening_date, _ ("The bank gives no balance."), NULL, NULL);
  else
    draw_balance (pen, statement->opening_date, _ ("Opening balance"), &statement->opening, NULL);
}

void
cpt_statement_pen_draw_closing (CptStatementPen *pen, const CptStatementData *statement)
{
  const char *warning = statement->balances == CPT_BALANCES_ONE
                            ? _ ("The bank gives one balance only, and the other is worked out.")
                        : statement->is_balanced ? NULL
                                                 : _ ("This statement does not balance.");

  if (statement->balances != CPT_BALANCES_NONE)
    {
      draw_balance (pen, statement->closing_date, _ ("Closing balance"), &statement->closing, warning);
      return;
    }
  draw_balance (pen, statement->closing_date, _ ("Total of the movements"), NULL, NULL);
  if (statement->debits.minor != 0)
    draw_amount (pen, 7 - ROW_HEIGHT, STYLE_STRONG, &statement->debits);
  draw_amount (pen, 7 - ROW_HEIGHT, STYLE_STRONG, &statement->credits);
}

/* Adds @text to @note, unless it is empty or the row's @title has said it. */
static void
extend_note (GString *note, const char *text, const char *title)
{
  if (*text != '\0' && !g_str_equal (text, title))
    g_string_append_printf (note, "%s%s", note->len > 0 ? " · " : "", text);
}

/* A batch and its payments have one line under them all. */
static void
end_row (CptStatementPen *pen, const char *note, guint parts_left)
{
  draw_text (pen, &wide_label, 12.5, STYLE_SMALL, note);
  if (parts_left == 0)
    fill (pen, ROW_HEIGHT - 0.15, 0.3, 0.8);
  pen->y += ROW_HEIGHT;
}

void
cpt_statement_pen_draw_movement (CptStatementPen *pen, const CptMovementData *movement, guint n_parts,
                                 const CptMoney *balance)
{
  const char *texts[] = { cpt_translate (cpt_operation_type_find (movement->format, movement->code)->label),
                          movement->counterparty, movement->remittance, movement->reference };
  g_autofree char *batch = n_parts > 0 ? cpt_format_batch (n_parts) : g_strdup ("");
  const char *title = *movement->label != '\0' ? movement->label : batch;
  g_autofree char *figure = balance != NULL ? cpt_format_money (balance) : NULL;
  g_autoptr (GString) note = g_string_new (NULL);

  extend_note (note, batch, title);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    extend_note (note, texts[i], title);
  draw_date (pen, &booked, 2, STYLE_PLAIN, movement->booking_date);
  draw_date (pen, &valued, 2, STYLE_PLAIN, movement->value_date);
  draw_text (pen, &label, 2, STYLE_PLAIN, title);
  draw_amount (pen, 2, STYLE_PLAIN, &movement->amount);
  if (figure != NULL)
    draw_text (pen, &running, 2, STYLE_PLAIN, figure);
  end_row (pen, note->str, n_parts);
}

/* It is small and grey, since its batch has counted it already. */
void
cpt_statement_pen_draw_part (CptStatementPen *pen, const GArray *parts, guint parts_left,
                             const char *currency)
{
  guint number = parts->len - parts_left;
  const CptPartData *part = &g_array_index (parts, CptPartData, number - 1);
  g_autofree char *rank = g_strdup_printf (_ ("Payment %u of %u"), number, parts->len);
  g_autofree char *account = cpt_iban_format (part->account);
  const char *texts[] = { part->remittance, part->reference, account };
  g_autoptr (GString) note = g_string_new (NULL);
  CptMoney amount;

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    extend_note (note, texts[i], part->counterparty);
  draw_text (pen, &dates, 3, STYLE_SMALL, rank);
  draw_text (pen, &label, 3, STYLE_SMALL, part->counterparty);
  if (cpt_money_from_decimal (part->amount, currency, &amount, NULL))
    draw_amount (pen, 3, STYLE_SMALL, &amount);
  end_row (pen, note->str, parts_left);
}

void
cpt_statement_pen_draw_frame (CptStatementPen *pen, const CptStatementData *statement, guint number,
                              guint count)
{
  g_autofree char *iban = cpt_iban_format (statement->id);
  g_autofree char *account =
      g_strjoin (" · ", *iban != '\0' ? iban : _ ("No account number"), statement->opening.currency,
                 *statement->holder != '\0' ? statement->holder : NULL, NULL);
  g_autofree char *page = g_strdup_printf (_ ("Page %u of %u"), number + 1, count);
  g_autofree char *origin = g_strdup_printf (_ ("Printed by Comptoir from the bank’s %s file"),
                                             cpt_statement_format_get_name (statement->format));

  draw_text (pen, &whole, 40, STYLE_TITLE, _ ("Account statement"));
  draw_text (pen, &whole, 66, STYLE_STRONG, account);
  draw_text (pen, &whole, CPT_PAGE_HEIGHT - 50, STYLE_SMALL, origin);
  draw_text (pen, &whole_end, CPT_PAGE_HEIGHT - 50, STYLE_SMALL, page);

  pen->y = TABLE_TOP;
  draw_text (pen, &booked, -14, STYLE_SMALL, _ ("Booking date"));
  draw_text (pen, &valued, -14, STYLE_SMALL, _ ("Value date"));
  draw_text (pen, &label, -14, STYLE_SMALL, C_ ("movement", "Label"));
  draw_text (pen, &debit, -14, STYLE_SMALL, _ ("Money out"));
  draw_text (pen, &credit, -14, STYLE_SMALL, _ ("Money in"));
  draw_text (pen, &running, -14, STYLE_SMALL, _ ("Balance"));
  fill (pen, -1, 0.75, 0);
}

static PangoLayout *
make_layout (void)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_t *options = cairo_font_options_create ();

  /* Points, and no snapping to a screen's pixels. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  pango_cairo_context_set_resolution (context, 72);
  pango_context_set_round_glyph_positions (context, FALSE);

  PangoLayout *layout = pango_layout_new (context);
  g_object_unref (context);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_auto_dir (layout, FALSE);
  return layout;
}

CptStatementPen *
cpt_statement_pen_new (cairo_t *cr)
{
  return g_memdup2 (&(CptStatementPen){ cr, make_layout () }, sizeof (CptStatementPen));
}

void
cpt_statement_pen_free (CptStatementPen *pen)
{
  g_object_unref (pen->layout);
  g_free (pen);
}
