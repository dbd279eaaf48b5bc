#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "core/cpt-locale.h"
#include "formats/cpt-book-table-private.h"

#define MAX_WARNINGS 20

void
cpt_book_table_free (CptBookTable *self)
{
  cpt_book_free (self->book);
  g_ptr_array_unref (self->warnings);
  g_free (self);
}

void
cpt_book_warn (const CptBookSheet *self, guint line, const char *format, ...)
{
  GPtrArray *warnings = self->result->warnings;
  va_list arguments;

  if (warnings->len == MAX_WARNINGS)
    g_ptr_array_add (warnings, g_strdup (_ ("Further warnings are left out.")));
  if (warnings->len > MAX_WARNINGS)
    return;
  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_ptr_array_add (warnings,
                   line != 0 ? g_strdup_printf (_ ("Line %u: %s"), line, text) : g_steal_pointer (&text));
}

/* Several sheets of entries may be several accounts, or the same twice: which one is asked.
 * @names: (element-type utf8): gets those to choose from. */
static gboolean
choose_sheet (CptBookSheet *self, GPtrArray *names, GError **error)
{
  const char *wanted = cpt_record_get_text (self->hints, "sheet");
  CptTable *workbook = self->table;
  guint n_found = 0;

  for (CptTable *sheet = workbook; sheet != NULL && cpt_table_get_sheet (sheet) != NULL;
       sheet = cpt_table_get_next_sheet (sheet))
    {
      g_ptr_array_add (names, g_strdup (cpt_table_get_sheet (sheet)));
      if ((wanted != NULL ? g_str_equal (wanted, cpt_table_get_sheet (sheet))
                          : cpt_book_is_header (self->matcher, sheet,
                                                cpt_column_matcher_find_header (self->matcher, sheet))) &&
          n_found++ == 0)
        self->table = sheet;
    }
  if (cpt_table_get_n_unread_sheets (workbook) > 0)
    cpt_book_warn (self, 0, "%s", _ ("Some sheets are damaged or too large, and are not read."));
  if (wanted != NULL && n_found == 0)
    return cpt_hints_ask (self->hints, "sheet", error,
                          _ ("The file has no sheet “%s”. Which one holds the entries?"), wanted);
  return n_found <= 1 ||
         cpt_hints_ask (self->hints, "sheet", error,
                        _ ("Several sheets hold entries, such as “%s”. Which one is to be added?"),
                        cpt_table_get_sheet (self->table));
}

static gboolean
apply_opening (const CptBookSheet *self, GError **error)
{
  const char *typed = cpt_record_get_text (self->hints, "opening-balance");
  CptMoney *opening = &self->result->opening, stated = *opening;
  g_autoptr (GError) problem = NULL;

  if (typed == NULL)
    return TRUE;
  *opening = (CptMoney){ 0 };
  if (g_str_equal (typed, CPT_HINT_NO_OPENING))
    return TRUE;
  if (cpt_money_parse (typed, self->currency, opening, &problem) &&
      !g_str_equal (opening->currency, self->currency))
    cpt_fail (&problem, CPT_ERROR_INVALID, _ ("The entries are in %s, and this is in %s."), self->currency,
              opening->currency);
  else if (problem == NULL &&
           (opening->minor > CPT_BOOKS_MAX_TURNOVER || opening->minor < -CPT_BOOKS_MAX_TURNOVER))
    cpt_fail (&problem, CPT_ERROR_INVALID, _ ("The amount “%s” is too large."), typed);
  if (problem != NULL)
    {
      cpt_fail (error, CPT_ERROR_USAGE, _ ("%s: %s"), _ ("Opening balance"), problem->message);
      cpt_error_set_detail (*error, CPT_DETAIL_FIELD, "opening-balance");
      return FALSE;
    }

  g_autofree char *other =
      *stated.currency != '\0' && stated.minor != opening->minor ? cpt_format_money (&stated) : NULL;
  if (other != NULL)
    cpt_book_warn (self, 0, _ ("The table states another opening balance, %s, which is not used."), other);
  return TRUE;
}

static gboolean
read_table (CptBookSheet *self, const char *currency, CptTableOutline *outline, GError **error)
{
  g_autoptr (GPtrArray) sheets =
      outline != NULL ? g_ptr_array_ref (outline->sheets) : g_ptr_array_new_with_free_func (g_free);
  gboolean has_sheet = choose_sheet (self, sheets, error);
  gboolean is_read = cpt_book_find_columns (self, has_sheet ? error : NULL) && has_sheet &&
                     cpt_book_survey (self, currency, error) && cpt_book_read_rows (self, error) &&
                     apply_opening (self, error);

  if (outline != NULL)
    cpt_table_outline_draw (outline, self->table, self->header, self->header + 1);
  for (CptBookRole role = 0; outline != NULL && role < CPT_N_BOOK_ROLES; role++)
    cpt_table_outline_add_role (outline, cpt_book_role_hints[role], self->columns[role].column);
  return is_read;
}

CptBookTable *
cpt_book_table_parse (GBytes *bytes, CptBookHints *hints, const char *currency, CptTableOutline *outline,
                      GCancellable *cancellable, GError **error)
{
  g_autoptr (CptTable) table = cpt_table_parse_up_to (bytes, CPT_MAX_BOOK_ROWS, cancellable, error);

  if (table == NULL)
    return NULL;

  g_autoptr (CptColumnMatcher) matcher = cpt_book_matcher_new ();
  g_autoptr (CptBookTable) self = g_new (CptBookTable, 1);
  *self = (CptBookTable){ cpt_book_new (), .warnings = g_ptr_array_new_with_free_func (g_free) };
  if (!read_table (&(CptBookSheet){ table, hints, matcher, cancellable, self }, currency, outline, error))
    return NULL;
  g_clear_object (&table);
  cpt_book_make_ids (self->book);
  return g_steal_pointer (&self);
}
