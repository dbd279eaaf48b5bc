#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "formats/cpt-charset.h"
#include "formats/cpt-table-private.h"

#define SAMPLE_ROWS 100

typedef struct
{
  const char *next;
  char separator;
  guint line;
  gboolean is_broken;       /* a quote was left open */
  gboolean has_stray_quote; /* inside a cell, as when the separator is the wrong one */
  GString *cell;
} Scanner;

/* Passes over one line end, if there is one. */
static gboolean
skip_line_end (Scanner *self)
{
  gsize length = cpt_text_measure_line_end (self->next, G_MAXSIZE);

  if (length == 0)
    return FALSE;
  self->next += length;
  self->line++;
  return TRUE;
}

static void
scan_quoted (Scanner *self)
{
  for (self->next++; *self->next != '"' || self->next[1] == '"';)
    if (*self->next == '\0')
      {
        self->is_broken = TRUE;
        return;
      }
    else if (skip_line_end (self))
      g_string_append_c (self->cell, '\n');
    else
      {
        g_string_append_c (self->cell, *self->next);
        self->next += *self->next == '"' ? 2 : 1;
      }
  self->next++;
}

/* Reads a cell. Returns: whether its row goes on. */
static gboolean
scan_cell (Scanner *self)
{
  const char stops[] = { self->separator, '\r', '\n', '\0' };
  guint first_line = self->line;

  g_string_truncate (self->cell, 0);
  while (*self->next == ' ')
    self->next++;
  if (*self->next == '"')
    scan_quoted (self);

  gsize length = strcspn (self->next, stops);
  /* Text after the closing quote, lines later: that quote opened another cell, and rows were swallowed. */
  if (self->line > first_line && strspn (self->next, " ") < length)
    self->is_broken = TRUE;
  self->has_stray_quote = self->has_stray_quote || memchr (self->next, '"', length) != NULL;
  g_string_append_len (self->cell, self->next, length);
  self->next += length;
  if (*self->next == self->separator)
    {
      self->next++;
      return TRUE;
    }
  skip_line_end (self);
  return FALSE;
}

/* Decimal commas split the rows of a table alike too, but leave more of its true separators than they are. */
static gboolean
is_outnumbered (const Scanner *self, const char *row, guint n_separators)
{
  guint n_others = 0;
  gboolean is_quoted = FALSE;

  for (const char *p = row; self->separator == ',' && p < self->next; p++)
    {
      is_quoted ^= *p == '"';
      n_others += !is_quoted && (*p == ';' || *p == '\t');
    }
  return n_others > n_separators;
}

/* The right separator splits many rows, above all cleanly and alike. On a tie, it makes the most cells. */
static guint64
score_separator (Scanner scanner)
{
  guint rows_of_width[256] = { 0 }, n_split = 0, usual = 0;

  for (guint row = 0; row < SAMPLE_ROWS && *scanner.next != '\0'; row++)
    {
      const char *start = scanner.next;
      guint width = 1;

      scanner.has_stray_quote = FALSE;
      while (scan_cell (&scanner))
        width = MIN (width + 1, G_N_ELEMENTS (rows_of_width) - 1);
      n_split += width > 1;
      if (width > 1 && !scanner.has_stray_quote && !is_outnumbered (&scanner, start, width - 1) &&
          ++rows_of_width[width] >= rows_of_width[usual])
        usual = width;
    }
  return (guint64) (n_split + 2 * rows_of_width[usual]) << 8 | usual;
}

/* Excel obeys a first line "sep=;", and may save it back quoted or padded with separators. */
static void
choose_separator (Scanner *self)
{
  const char *start = self->next + (*self->next == '"');
  guint64 best = 0;

  if (g_ascii_strncasecmp (start, "sep=", 4) == 0 && start[4] != '\0' && strchr (";,\t|:", start[4]) != NULL)
    {
      self->separator = start[4];
      self->next += strcspn (self->next, "\r\n");
      skip_line_end (self);
      return;
    }
  for (const char *candidate = ";\t,|"; *candidate != '\0'; candidate++)
    {
      guint64 score = score_separator ((Scanner){ self->next, *candidate, .cell = self->cell });

      if (score > best)
        {
          best = score;
          self->separator = *candidate;
        }
    }
}

/* ="0123" is how other programs keep the zeros of an identifier. */
static const char *
unwrap (GString *cell)
{
  if (cell->len >= 3 && g_str_has_prefix (cell->str, "=\"") &&
      strchr (cell->str + 2, '"') == cell->str + cell->len - 1)
    return g_string_truncate (cell, cell->len - 1)->str + 2;
  return cpt_table_remove_guard (cell->str);
}

static gboolean
read_row (Scanner *self, CptTable *table, GError **error)
{
  guint line = self->line;
  gboolean goes_on = TRUE;

  for (guint column = 0; goes_on; column++)
    {
      guint cell_line = self->line;

      goes_on = scan_cell (self);
      if (self->is_broken)
        return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), cell_line,
                         _ ("A quotation mark opens a cell and is never closed."));
      if (!cpt_table_add_cell (table, line, column, CPT_CELL_TEXT, unwrap (self->cell), error))
        return FALSE;
    }
  return TRUE;
}

gboolean
cpt_csv_read (CptTable *table, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) utf8 = cpt_csv_to_utf8 (bytes, error);

  if (utf8 == NULL)
    return FALSE;

  gsize length = g_bytes_get_size (utf8);
  g_autofree char *text = g_string_free (g_string_new_len (g_bytes_get_data (utf8, NULL), length), FALSE);
  g_autoptr (GString) cell = g_string_new (NULL);
  Scanner scanner = { text, ';', 1, .cell = cell };

  g_clear_pointer (&utf8, g_bytes_unref);
  while (length > 0 && (text[length - 1] == '\0' || text[length - 1] == '\x1A'))
    text[--length] = '\0';
  choose_separator (&scanner);
  while (*scanner.next != '\0')
    if (g_cancellable_set_error_if_cancelled (cancellable, error) || !read_row (&scanner, table, error))
      return FALSE;
  return scanner.next == text + length ||
         cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), scanner.line,
                   _ ("The file holds binary data here, so it is damaged or is not text."));
}
