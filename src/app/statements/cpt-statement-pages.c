#include "app/statements/cpt-statement-pages.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>
#include <pango/pangocairo.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "formats/cpt-file-io.h"

#define LEFT 34.0
#define RIGHT (CPT_PAGE_WIDTH - LEFT)
#define TABLE_TOP 112.0
#define ROW_HEIGHT 24.0
/* Rows have one height, so the pages are known without drawing them. Two more carry the balance over. */
#define ROWS_A_PAGE 25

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

/* A place in the run of rows. A statement has its opening, its movements, and its closing. A batch is
 * followed by its payments. */
typedef struct
{
  guint statement;
  guint row;        /* payments are not counted */
  guint parts_left; /* of the movement before that row; they come first */
  CptMoney balance; /* before that row */
  gboolean has_balance;
} Place;

struct _CptStatementPages
{
  CptMovementReader *reader;
  GPtrArray *statements;
  GArray *starts; /* the Place of each page, then the end */
  /* The last batch drawn, which may run over hundreds of pages. */
  guint batch;
  char *batch_text;
  GArray *parts; /* CptPartData, in that text */
};

typedef struct
{
  cairo_t *cr;
  PangoLayout *layout;
  double y;
} Pen;

static const CptStatementData *
get_statement (CptStatementPages *self, const Place *place)
{
  return g_ptr_array_index (self->statements, place->statement);
}

/* Moves @place past its row. Returns: (nullable): the row's movement. */
static const CptMovementData *
advance (CptStatementPages *self, Place *place)
{
  const CptStatementData *statement = get_statement (self, place);

  if (place->parts_left > 0)
    place->parts_left--;
  else if (place->row == 0)
    *place = (Place){ place->statement, 1, 0, statement->opening, statement->balances != CPT_BALANCES_NONE };
  else if (place->row > statement->n_movements)
    *place = (Place){ place->statement + 1 };
  else
    {
      const CptMovementData *movement =
          cpt_movement_reader_get (self->reader, statement->first_movement + place->row++ - 1);

      place->has_balance = place->has_balance && cpt_money_add (&place->balance, &movement->amount, NULL);
      place->parts_left = cpt_movement_parts_count (movement->parts);
      return movement;
    }
  return NULL;
}

/* Returns: (transfer none) (element-type CptPartData): those of the movement at @index. */
static const GArray *
get_parts (CptStatementPages *self, guint index)
{
  CptPartData part;

  if (self->batch_text != NULL && self->batch == index)
    return self->parts;
  g_free (self->batch_text);
  self->batch = index;
  self->batch_text = g_strdup (cpt_movement_reader_get (self->reader, index)->parts);
  g_array_set_size (self->parts, 0);
  for (char *cursor = self->batch_text; cpt_movement_parts_next (&cursor, &part);)
    g_array_append_val (self->parts, part);
  return self->parts;
}

CptStatementPages *
cpt_statement_pages_new (CptStatementFile *file, GPtrArray *statements)
{
  CptStatementPages *self = g_new (CptStatementPages, 1);
  Place place = { 0 };

  *self = (CptStatementPages){ cpt_movement_reader_new (file), g_ptr_array_ref (statements),
                               g_array_new (FALSE, FALSE, sizeof (Place)),
                               .parts = g_array_new (FALSE, FALSE, sizeof (CptPartData)) };
  while (place.statement < statements->len)
    {
      const CptStatementData *first = get_statement (self, &place);

      g_array_append_val (self->starts, place);
      for (guint i = 0; i < ROWS_A_PAGE && place.statement < statements->len; i++)
        {
          const CptStatementData *next = get_statement (self, &place);

          if (!g_str_equal (next->id, first->id) ||
              !g_str_equal (next->opening.currency, first->opening.currency))
            break;
          advance (self, &place);
        }
    }
  g_array_append_val (self->starts, place);
  return self;
}

void
cpt_statement_pages_free (CptStatementPages *self)
{
  cpt_movement_reader_free (self->reader);
  g_ptr_array_unref (self->statements);
  g_array_unref (self->starts);
  g_array_unref (self->parts);
  g_free (self->batch_text);
  g_free (self);
}

guint
cpt_statement_pages_count (CptStatementPages *self)
{
  return self->starts->len - 1;
}

/* Text that is too long ends in an ellipsis, but a figure must never be cut: it shrinks. */
static void
draw_text (Pen *pen, const Column *column, double offset, Style style, const char *text)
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
draw_date (Pen *pen, const Column *column, double offset, Style style, CptDate date)
{
  g_autofree char *text = date != 0 ? cpt_date_to_typed (date) : g_strdup ("");

  draw_text (pen, column, offset, style, text);
}

static void
fill (Pen *pen, double offset, double height, double grey)
{
  cairo_set_source_rgb (pen->cr, grey, grey, grey);
  cairo_rectangle (pen->cr, LEFT, pen->y + offset, RIGHT - LEFT, height);
  cairo_fill (pen->cr);
}

/* @amount, @warning: (nullable) */
static void
draw_balance (Pen *pen, CptDate date, const char *name, const CptMoney *amount, const char *warning)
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

static void
draw_amount (Pen *pen, double offset, Style style, const CptMoney *amount)
{
  g_autofree char *figure = cpt_format_signed_money (amount);

  draw_text (pen, amount->minor < 0 ? &debit : &credit, offset, style, figure);
}

static void
draw_opening (Pen *pen, const CptStatementData *statement)
{
  if (statement->balances == CPT_BALANCES_NONE)
    draw_balance (pen, statement->opening_date, _ ("The bank gives no balance."), NULL, NULL);
  else
    draw_balance (pen, statement->opening_date, _ ("Opening balance"), &statement->opening, NULL);
}

static void
draw_closing (Pen *pen, const CptStatementData *statement)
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
    g_string_append (note->len > 0 ? g_string_append (note, " · ") : note, text);
}

/* A batch and its payments have one line under them all. */
static void
end_row (Pen *pen, const char *note, const Place *next)
{
  draw_text (pen, &wide_label, 12.5, STYLE_SMALL, note);
  if (next->parts_left == 0)
    fill (pen, ROW_HEIGHT - 0.15, 0.3, 0.8);
  pen->y += ROW_HEIGHT;
}

static void
draw_movement (Pen *pen, const CptMovementData *movement, const Place *next)
{
  const char *texts[] = { cpt_translate (cpt_operation_type_find (movement->format, movement->code)->label),
                          movement->counterparty, movement->remittance, movement->reference };
  g_autofree char *batch = next->parts_left > 0 ? cpt_format_batch (next->parts_left) : g_strdup ("");
  const char *title = *movement->label != '\0' ? movement->label : batch;
  g_autofree char *balance = next->has_balance ? cpt_format_money (&next->balance) : NULL;
  g_autoptr (GString) note = g_string_new (NULL);

  extend_note (note, batch, title);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    extend_note (note, texts[i], title);
  draw_date (pen, &booked, 2, STYLE_PLAIN, movement->booking_date);
  draw_date (pen, &valued, 2, STYLE_PLAIN, movement->value_date);
  draw_text (pen, &label, 2, STYLE_PLAIN, title);
  draw_amount (pen, 2, STYLE_PLAIN, &movement->amount);
  if (balance != NULL)
    draw_text (pen, &running, 2, STYLE_PLAIN, balance);
  end_row (pen, note->str, next);
}

/* It is small and grey, since its batch has counted it already. */
static void
draw_part (Pen *pen, const GArray *parts, const char *currency, const Place *next)
{
  guint number = parts->len - next->parts_left;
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
  end_row (pen, note->str, next);
}

static void
draw_frame (Pen *pen, const CptStatementData *statement, guint number, guint count)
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

/* Returns: the number of movements on the page. */
static guint
draw_page (CptStatementPages *self, guint number, cairo_t *cr, PangoLayout *layout)
{
  const Place *end = &g_array_index (self->starts, Place, number + 1);
  Place place = g_array_index (self->starts, Place, number);
  Pen pen = { cr, layout };
  guint n_movements = 0;

  draw_frame (&pen, get_statement (self, &place), number, cpt_statement_pages_count (self));
  if (place.has_balance)
    draw_balance (&pen, 0, _ ("Brought forward"), &place.balance, NULL);
  while (place.statement != end->statement || place.row != end->row || place.parts_left != end->parts_left)
    {
      const CptStatementData *statement = get_statement (self, &place);
      gboolean is_part = place.parts_left > 0;
      const CptMovementData *movement = advance (self, &place);

      n_movements += movement != NULL;
      if (is_part)
        draw_part (&pen, get_parts (self, statement->first_movement + place.row - 2),
                   statement->opening.currency, &place);
      else if (movement != NULL)
        draw_movement (&pen, movement, &place);
      else if (place.row == 1)
        draw_opening (&pen, statement);
      else
        draw_closing (&pen, statement);
    }
  if (place.has_balance)
    draw_balance (&pen, 0, _ ("Carried forward"), &place.balance, NULL);
  return n_movements;
}

void
cpt_statement_pages_draw (CptStatementPages *self, guint number, cairo_t *cr)
{
  g_autoptr (PangoLayout) layout = make_layout ();

  draw_page (self, number, cr, layout);
}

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
cpt_statement_pages_save (CptStatementPages *self, GFile *file, int *n_done, GCancellable *cancellable,
                          GError **error)
{
  g_autoptr (CptOutput) output = cpt_output_new (file, error);
  g_autoptr (GString) buffer = g_string_new (NULL);
  g_autoptr (PangoLayout) layout = make_layout ();
  Sink sink = { output, buffer };

  if (output == NULL)
    return FALSE;

  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream (write_cb, &sink, CPT_PAGE_WIDTH, CPT_PAGE_HEIGHT);
  cairo_t *cr = cairo_create (surface);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, _ ("Account statement"));
  for (guint i = 0; i < cpt_statement_pages_count (self) && sink.error == NULL &&
                    !g_cancellable_set_error_if_cancelled (cancellable, &sink.error);
       i++)
    {
      g_atomic_int_add (n_done, draw_page (self, i, cr, layout));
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
