/* The calls on the books. */

#include "cancel/cpt-trial.h"
#include "features/reconciliation/books/cpt-books.h"

static GFile *
make_file (CptTrial *t)
{
  g_autofree char *content = g_strdup_printf ("id,date,amount\nE%u,2025-03-03,12.50\n", t->round);

  return cpt_trial_file (t, "books.csv", content);
}

static CptBookHints *
make_hints (CptTrial *t)
{
  return cpt_trial_keep (t, g_object_new (CPT_TYPE_BOOK_HINTS, "account", "ES8199910001780000012345", NULL));
}

/* Returns: (transfer full) */
static CptBookPreview *
preview_file (CptTrial *t)
{
  cpt_books_preview_async (t->desk, make_file (t), make_hints (t), NULL, FIRST);
  return cpt_books_preview_finish (cpt_wait (&t->wait), NULL);
}

CALL (cpt_books_preview_async, PLAIN)
{
  GFile *file = make_file (t);
  CptBookHints *hints = make_hints (t);

  cpt_books_preview_async (t->desk, file, hints, CANCELLABLE);
}

CALL (cpt_books_add_async, PLAIN)
{
  g_autoptr (CptBookPreview) preview = preview_file (t);

  cpt_books_add_async (t->desk, preview, UNCANCELLABLE);
}

CALL (cpt_books_remove_async, PLAIN)
{
  g_autoptr (CptBookPreview) preview = preview_file (t);

  cpt_books_add_async (t->desk, preview, FIRST);
  cpt_trial_keep (t, cpt_books_add_finish (cpt_wait (&t->wait), NULL));
  cpt_books_list_async (t->desk, NULL, FIRST);

  CptBookFile *file = cpt_trial_keep (t, g_list_model_get_item (cpt_trial_take (t), 0));
  cpt_books_remove_async (t->desk, file, UNCANCELLABLE);
}

CALL (cpt_books_list_async, PLAIN) { cpt_books_list_async (t->desk, CANCELLABLE); }
