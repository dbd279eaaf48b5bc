/* A long statement comes in pages. Each side of a break between two must find the other. */

#include <glib/gi18n.h>

#include "formats/cpt-statement-file-state.h"

void
cpt_statement_file_add_page_break (CptStatementFile *self, guint index, guint number, gboolean is_after,
                                   GStrv names)
{
  CptStatementData *statement = &g_array_index (self->statements, CptStatementData, index);
  CptPageBreak page_break = { index, number, is_after, names };

  *(is_after ? &statement->closes_within_day : &statement->opens_within_day) = TRUE;
  g_array_append_val (self->page_breaks, page_break);
}

/* @sides: from a name to the one statement that has it, counted from 1; or to 0 when several do. */
static void
add_side (GHashTable *sides, const CptPageBreak *side)
{
  for (GStrv name = side->names; *name != NULL; name++)
    g_hash_table_insert (sides, *name,
                         GUINT_TO_POINTER (g_hash_table_contains (sides, *name) ? 0 : side->statement + 1));
}

/* A page that nets to zero has the same name on both sides, and is not its own neighbour. */
static gboolean
has_neighbour (GHashTable *other_sides, const CptPageBreak *side)
{
  gpointer owner;

  for (GStrv name = side->names; *name != NULL; name++)
    if (g_hash_table_lookup_extended (other_sides, *name, NULL, &owner) &&
        GPOINTER_TO_UINT (owner) != side->statement + 1)
      return TRUE;
  return FALSE;
}

static void
warn_missing (CptStatementFile *self, const CptPageBreak *side)
{
  const CptStatementData *page = cpt_statement_file_get_statement (self, side->statement);

  if (side->number == 0)
    cpt_statement_file_warn_late (self, "missing-page", page, "%s",
                                  side->is_after ? _ ("The page after this one is missing from the file.")
                                                 : _ ("The page before this one is missing from the file."));
  else
    cpt_statement_file_warn_late (self, "missing-page", page,
                                  side->is_after
                                      ? _ ("This is page %u, and the next page is not in the file.")
                                      : _ ("This is page %u, and the page before it is not in the file."),
                                  side->number);
}

void
cpt_statement_file_check_pages (CptStatementFile *self)
{
  g_autoptr (GHashTable) before = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) after = g_hash_table_new (g_str_hash, g_str_equal);
  const CptPageBreak *breaks = (const CptPageBreak *) self->page_breaks->data;

  for (guint i = 0; i < self->page_breaks->len; i++)
    add_side (breaks[i].is_after ? after : before, &breaks[i]);
  for (guint i = 0; i < self->page_breaks->len; i++)
    if (!has_neighbour (breaks[i].is_after ? before : after, &breaks[i]))
      warn_missing (self, &breaks[i]);
}
