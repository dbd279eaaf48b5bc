/* A long MT940 statement comes in pages, each of which opens at the balance that the one before it left. */

#include <glib/gi18n.h>

#include "formats/cpt-mt940.h"
#include "formats/cpt-statement-file-private.h"

/* Returns: (transfer full) (nullable): the same text for both sides of a page break; NULL where there is
 * none. */
static char *
name_break (const CptStatementData *page, gboolean is_opening)
{
  const CptMoney *balance = is_opening ? &page->opening : &page->closing;

  if (page->format != CPT_FORMAT_MT940 || !(is_opening ? page->opens_within_day : page->closes_within_day))
    return NULL;
  return g_strdup_printf ("%s %s %" G_GINT64_FORMAT, page->id, balance->currency, balance->minor);
}

static guint
count (GHashTable *breaks, const char *name)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (breaks, name));
}

/* @name: (transfer full) (nullable) */
static void
add_break (GHashTable *breaks, char *name)
{
  if (name != NULL)
    g_hash_table_replace (breaks, name, GUINT_TO_POINTER (count (breaks, name) + 1));
}

void
cpt_mt940_check_pages (CptStatementFile *file)
{
  g_autoptr (GHashTable) openings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) closings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < cpt_statement_file_get_n_statements (file); i++)
    {
      add_break (openings, name_break (cpt_statement_file_get_statement (file, i), TRUE));
      add_break (closings, name_break (cpt_statement_file_get_statement (file, i), FALSE));
    }
  for (guint i = 0; i < cpt_statement_file_get_n_statements (file); i++)
    {
      const CptStatementData *page = cpt_statement_file_get_statement (file, i);
      g_autofree char *opening = name_break (page, TRUE);
      g_autofree char *closing = name_break (page, FALSE);
      /* A page that nets to zero is not its own neighbour. */
      guint own = g_strcmp0 (opening, closing) == 0;

      if (opening != NULL && count (closings, opening) <= own)
        cpt_statement_file_warn (file, "missing-page", page->line,
                                 _ ("The page before this one is missing from the file."));
      if (closing != NULL && count (openings, closing) <= own)
        cpt_statement_file_warn (file, "missing-page", page->line,
                                 _ ("The page after this one is missing from the file."));
    }
}
