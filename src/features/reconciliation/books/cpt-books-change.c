#include "features/reconciliation/books/cpt-books-change.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "store/shared/reconciliation/cpt-period-table.h"

/* Before any entry, and so in any closed period. */
#define EARLIEST_DAY ((CptDate) 19000101)

CptBooksChange *
cpt_books_change_new (CptBookFile *file)
{
  CptBooksChange *self = g_new0 (CptBooksChange, 1);

  self->file = cpt_record_copy (file);
  return self;
}

CptBooksChange *
cpt_books_change_copy (const CptBooksChange *self)
{
  CptBooksChange *copy = g_memdup2 (self, sizeof *self);

  copy->file = cpt_record_copy (self->file);
  copy->parts = g_ptr_array_ref (self->parts);
  copy->basis = g_strdup (self->basis);
  copy->warning = g_strdup (self->warning);
  return copy;
}

void
cpt_books_change_free (CptBooksChange *self)
{
  g_object_unref (self->file);
  g_clear_pointer (&self->parts, g_ptr_array_unref);
  g_free (self->basis);
  g_free (self->warning);
  g_free (self);
}

/* @basis: (out) (transfer full). Returns: (transfer full) (nullable): the files of the account. */
static GPtrArray *
list_files (const CptBooksChange *self, CptTxn *txn, char **basis, GError **error)
{
  g_autoptr (GListModel) listed = cpt_books_table_list (txn, error);
  g_autoptr (GPtrArray) files = cpt_record_list_to_array (listed);
  g_autofree char *key = cpt_book_file_dup_account_key (self->file);
  GString *digests = g_string_new (NULL);

  for (guint i = files->len; i-- > 0;)
    {
      g_autofree char *own = cpt_book_file_dup_account_key (files->pdata[i]);

      if (g_str_equal (own, key))
        g_string_append_printf (digests, "%" G_GINT64_FORMAT ":%s ",
                                cpt_record_get_int (files->pdata[i], "id"),
                                cpt_record_get_text (files->pdata[i], "digest"));
      else
        g_ptr_array_remove_index (files, i);
    }
  *basis = g_string_free (digests, FALSE);
  return listed != NULL ? g_steal_pointer (&files) : NULL;
}

/* Returns: (transfer full): its day and its amount. */
static char *
describe_entry (const CptBooksChange *self, const CptBookEntry *entry)
{
  const CptMoney money = cpt_money_make (entry->amount, cpt_record_get_text (self->file, "currency"));
  g_autofree char *day = cpt_format_date (entry->day), *amount = cpt_format_signed_money (&money);

  return g_strdup_printf ("%s, %s", day, amount);
}

/* @books: those of @files, one of which has @known. */
static gboolean
refuse_id (const CptBooksChange *self, const CptBookEntry *entry, const CptBookEntry *known,
           const GPtrArray *files, const GPtrArray *books, GError **error)
{
  g_autofree char *here = describe_entry (self, entry), *there = describe_entry (self, known);
  guint i = 0;

  while ((guintptr) known - (guintptr) cpt_book_get (books->pdata[i], 0) >=
         ((CptBook *) books->pdata[i])->entries->len * sizeof *known)
    i++;
  cpt_fail (
      error, CPT_ERROR_INVALID,
      _ ("The id “%s” (%s) is already that of another entry (%s) in “%s”. Take that file out first, or ignore this one’s ids: choose no id column in the preview, or use --set id-column=none."),
      entry->id, here, there, cpt_record_get_text (files->pdata[i], "name"));
  cpt_error_set_detail (*error, CPT_DETAIL_FIELD, "id-column");
  return FALSE;
}

static gboolean
check_ids (const CptBooksChange *self, GHashTable *before, const GPtrArray *files, const GPtrArray *books,
           GError **error)
{
  for (guint i = 0; i < self->book->entries->len; i++)
    {
      const CptBookEntry *entry = cpt_book_get (self->book, i),
                         *known = g_hash_table_lookup (before, entry->id);

      if (known != NULL && (known->day != entry->day || known->amount != entry->amount))
        return refuse_id (self, entry, known, files, books, error);
    }
  return TRUE;
}

/* A decision or a note would lose its entry if that took another id. */
static gboolean
check_renamed (const CptBooksChange *self, CptTxn *txn, GHashTable *before, GHashTable *after, GError **error)
{
  g_autofree char *key = cpt_book_file_dup_account_key (self->file);
  g_auto (GStrv) ids = cpt_books_table_list_worked_on (txn, key, error);

  for (guint i = 0; ids != NULL && ids[i] != NULL; i++)
    if (g_hash_table_contains (before, ids[i]) && !g_hash_table_contains (after, ids[i]))
      {
        g_autofree char *entry = describe_entry (self, g_hash_table_lookup (before, ids[i]));

        cpt_fail (
            error, CPT_ERROR_INVALID,
            _ ("This file gives an id to an entry (%s) that came without one, and that has a decision or a note. Undo that first, or ignore the file’s ids: choose no id column in the preview, or use --set id-column=none."),
            entry);
        cpt_error_set_detail (*error, CPT_DETAIL_FIELD, "id-column");
        return FALSE;
      }
  return ids != NULL;
}

/* Notes the first of @entries that @others lack, or have with other keys to be matched by. */
static void
find_first_change (CptBooksChange *self, GHashTable *entries, GHashTable *others)
{
  const CptBookEntry *entry;
  GHashTableIter iter;

  for (g_hash_table_iter_init (&iter, entries); g_hash_table_iter_next (&iter, NULL, (gpointer *) &entry);)
    if (self->first_day == 0 || entry->day < self->first_day)
      {
        const CptBookEntry *other = g_hash_table_lookup (others, entry->id);

        if (other == NULL || other->day != entry->day || other->amount != entry->amount ||
            !g_str_equal (other->reference, entry->reference) || !g_str_equal (other->batch, entry->batch))
          self->first_day = entry->day;
      }
}

/* Returns: the sum of the @entries from the day @from until before @to. */
static gint64
add_up (GHashTable *entries, CptDate from, CptDate to)
{
  const CptBookEntry *entry;
  GHashTableIter iter;
  gint64 sum = 0;

  for (g_hash_table_iter_init (&iter, entries); g_hash_table_iter_next (&iter, NULL, (gpointer *) &entry);)
    sum += entry->day >= from && entry->day < to ? entry->amount : 0;
  return sum;
}

static gboolean
check_turnover (GHashTable *entries, GError **error)
{
  gint64 room = CPT_BOOKS_MAX_TURNOVER;
  const CptBookEntry *entry;
  GHashTableIter iter;

  for (g_hash_table_iter_init (&iter, entries); g_hash_table_iter_next (&iter, NULL, (gpointer *) &entry);)
    if ((room -= ABS (entry->amount)) < 0)
      return cpt_fail (error, CPT_ERROR_TOO_LARGE, "%s", _ ("The total is too large."));
  return TRUE;
}

/* Two balances for one day contradict each other. For two days, a file may only be missing between them. */
static gboolean
check_opening (CptBooksChange *self, const GPtrArray *files, GHashTable *after, GError **error)
{
  const CptMoney *own = cpt_record_get_money (self->file, "opening-balance");
  CptBookFile *other = cpt_book_files_find_opening (files);
  CptDate day = cpt_record_get_date (self->file, "from");

  if (own == NULL || other == NULL)
    return TRUE;
  for (guint i = 0; i < files->len; i++)
    if (cpt_record_has (files->pdata[i], "opening-balance") &&
        cpt_record_get_date (files->pdata[i], "from") == day)
      other = files->pdata[i];

  CptMoney expected = *cpt_record_get_money (other, "opening-balance");
  CptDate other_day = cpt_record_get_date (other, "from");
  expected.minor += add_up (after, other_day, day) - add_up (after, day, other_day);
  if (expected.minor == own->minor)
    return TRUE;

  g_autofree char *amount = cpt_format_money (&expected), *date = cpt_format_date (day);
  if (day == other_day)
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("“%s” gives another balance before %s: %s. Take that file out first to change it."),
                     cpt_record_get_text (other, "name"), date, amount);
  self->warning = g_strdup_printf (
      _ ("By the opening balance of “%s”, the balance before %s is %s. Entries may be missing between the two. The earlier opening balance counts."),
      cpt_record_get_text (other, "name"), date, amount);
  return TRUE;
}

/* @leaving: the position in @files of the one that goes. */
static gboolean
compare_entries (CptBooksChange *self, CptTxn *txn, const GPtrArray *files, guint leaving, GError **error)
{
  g_autoptr (GPtrArray) books = cpt_books_table_load (txn, files, error);

  if (books == NULL)
    return FALSE;

  g_autoptr (GHashTable) before = cpt_books_merge (books);
  g_autoptr (GPtrArray) then = g_ptr_array_new ();
  g_ptr_array_extend (then, books, NULL, NULL);
  if (self->book == NULL)
    g_ptr_array_remove_index (then, leaving);
  else if (check_ids (self, before, files, books, error))
    g_ptr_array_add (then, self->book);
  else
    return FALSE;

  g_autoptr (GHashTable) after = cpt_books_merge (then);
  self->n_added = MAX (g_hash_table_size (after), g_hash_table_size (before)) - g_hash_table_size (before);
  find_first_change (self, after, before);
  find_first_change (self, before, after);
  return self->book == NULL ||
         (check_turnover (after, error) && check_renamed (self, txn, before, after, error) &&
          check_opening (self, files, after, error));
}

static gboolean
changes_opening (const CptBooksChange *self, const GPtrArray *files, guint leaving)
{
  g_autoptr (GPtrArray) then = g_ptr_array_new ();

  g_ptr_array_extend (then, (GPtrArray *) files, NULL, NULL);
  if (self->book != NULL)
    g_ptr_array_add (then, self->file);
  else
    g_ptr_array_remove_index (then, leaving);

  CptBookFile *before = cpt_book_files_find_opening (files), *after = cpt_book_files_find_opening (then);
  if (before == NULL || after == NULL)
    return before != after;
  return !cpt_record_field_equal (before, after, "from") ||
         !cpt_record_field_equal (before, after, "opening-balance");
}

gboolean
cpt_books_change_work_out (CptBooksChange *self, CptTxn *txn, GError **error)
{
  g_autofree char *basis = NULL;
  g_autoptr (GPtrArray) files = list_files (self, txn, &basis, error);
  guint same = 0;

  if (files == NULL || !cpt_text_replace (&self->basis, basis))
    return files != NULL;
  while (same < files->len &&
         !cpt_record_field_equal (files->pdata[same], self->file, self->book != NULL ? "digest" : "id"))
    same++;
  if (self->book == NULL && same == files->len)
    return cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The books have no such file."));
  self->same_file = same < files->len ? cpt_record_get_int (files->pdata[same], "id") : 0;
  self->n_added = self->first_day = 0;
  self->changes_opening = changes_opening (self, files, same);
  g_clear_pointer (&self->warning, g_free);
  if (self->book != NULL && self->same_file != 0)
    return TRUE;
  if (files->len > (self->book != NULL ? 0 : 1))
    return compare_entries (self, txn, files, same, error);
  self->n_added = self->book != NULL ? self->book->entries->len : 0;
  self->first_day = cpt_record_get_date (self->file, "from");
  return TRUE;
}

gboolean
cpt_books_change_check_open (const CptBooksChange *self, CptTxn *txn, GError **error)
{
  g_autofree char *key = cpt_book_file_dup_account_key (self->file);
  g_autofree char *day = self->first_day != 0 ? cpt_format_date (self->first_day) : NULL;
  g_autofree char *cause = NULL;

  if (self->first_day != 0 && !cpt_period_table_check_open (txn, key, self->first_day, error))
    cause = g_strdup_printf (_ ("This would change the entries of %s."), day);
  else if (self->changes_opening && !cpt_period_table_check_open (txn, key, EARLIEST_DAY, error))
    cause = g_strdup (_ ("This would change the opening balance."));
  if (cause != NULL && g_error_matches (*error, CPT_ERROR, CPT_ERROR_INVALID))
    g_prefix_error (error, "%s ", cause);
  return cause == NULL;
}

gboolean
cpt_books_change_holds (const CptBooksChange *self, CptTxn *txn, GError **error)
{
  g_autofree char *basis = NULL;
  g_autoptr (GPtrArray) files = list_files (self, txn, &basis, error);

  return files != NULL && g_str_equal (basis, self->basis);
}

void
cpt_books_change_report (const CptBooksChange *self, CptBookReport *report)
{
  cpt_record_set_int (report, "added", self->n_added);
  cpt_record_set_int (report, "known", self->book->entries->len - self->n_added);
  cpt_record_set_text (report, "outcome", self->n_added > 0 || self->changes_opening ? "added" : "known");
}
