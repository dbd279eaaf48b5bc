/* ask the library for the account → read the file → set it against the books */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "features/reconciliation/books/cpt-books-change.h"
#include "formats/cpt-file-io.h"
#include "store/library/cpt-library-records.h"

#define PART_SIZE (1 << 20)

CptBookPreview *
cpt_book_preview_ref (CptBookPreview *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
preview_clear (gpointer data)
{
  CptBookPreview *self = data;

  cpt_table_outline_clear (&self->outline);
  g_clear_pointer (&self->change, cpt_books_change_free);
  g_clear_pointer (&self->table, cpt_book_table_free);
  g_clear_object (&self->report);
  g_clear_error (&self->error);
}

void
cpt_book_preview_unref (CptBookPreview *self)
{
  g_atomic_rc_box_release_full (self, preview_clear);
}

typedef struct
{
  GFile *file;
  CptBookHints *hints;
  CptBookPreview *preview;
  char *account;         /* either this */
  GError *account_error; /* or this */
  char currency[4];      /* for a table that names none */
} Previewing;

static void
previewing_free (gpointer data)
{
  Previewing *self = data;

  g_object_unref (self->file);
  g_object_unref (self->hints);
  g_clear_pointer (&self->preview, cpt_book_preview_unref);
  g_free (self->account);
  g_clear_error (&self->account_error);
  g_free (self);
}

/* Also gives @file its digest. Returns: (transfer full) (element-type utf8) */
static GPtrArray *
pack (const CptBook *book, CptBookFile *file)
{
  const CptMoney *money = cpt_record_get_money (file, "opening-balance");
  g_autofree char *opening = money != NULL ? cpt_money_to_decimal (money) : NULL;
  g_autofree char *key = cpt_book_file_dup_account_key (file),
                  *start = g_strconcat (key, "\t", opening != NULL ? opening : "", "\n", NULL);
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  g_autoptr (GString) part = g_string_new (NULL);
  GPtrArray *parts = g_ptr_array_new_with_free_func (g_free);

  g_checksum_update (checksum, (const guchar *) start, -1);
  for (guint i = 0; i < book->entries->len; i++)
    {
      cpt_book_entry_pack (cpt_book_get (book, i), part);
      if (part->len < PART_SIZE && i + 1 < book->entries->len)
        continue;
      g_checksum_update (checksum, (const guchar *) part->str, part->len);
      g_ptr_array_add (parts, g_strndup (part->str, part->len));
      g_string_truncate (part, 0);
    }
  cpt_record_set_text (file, "digest", g_checksum_get_string (checksum));
  return parts;
}

static CptBookReport *
make_report (const Previewing *self, const CptBookTable *table)
{
  g_autofree char *base = g_file_get_basename (self->file),
                  *shown = g_filename_display_name (base != NULL ? base : "");
  g_autofree char *name = cpt_card_mask_text (shown);
  CptBookReport *report = g_object_new (CPT_TYPE_BOOK_REPORT, "file", name, "account", self->account,
                                        "currency", table->money_in.currency, NULL);
  CptMoney closing = table->opening;

  cpt_record_set_date (report, "from", table->first_day);
  cpt_record_set_date (report, "to", table->last_day);
  cpt_record_set_money (report, "money-in", &table->money_in);
  cpt_record_set_money (report, "money-out", &table->money_out);
  closing.minor += table->money_in.minor + table->money_out.minor;
  if (*table->opening.currency != '\0')
    {
      cpt_record_set_money (report, "opening-balance", &table->opening);
      cpt_record_set_money (report, "closing-balance", &closing);
    }
  return report;
}

static CptBooksChange *
make_change (const CptBookTable *table, CptBookReport *report)
{
  static const char *const alike[] = { "account", "currency", "from", "to" };
  g_autoptr (CptBookFile) file =
      g_object_new (CPT_TYPE_BOOK_FILE, "name", cpt_record_get_text (report, "file"), NULL);

  for (guint i = 0; i < G_N_ELEMENTS (alike); i++)
    cpt_record_set_value (file, alike[i], cpt_record_get_value (report, alike[i]));
  cpt_record_set_money (file, "opening-balance", cpt_record_get_money (report, "opening-balance"));
  cpt_record_set_int (file, "entry-count", table->book->entries->len);

  CptBooksChange *change = cpt_books_change_new (file);
  change->book = table->book;
  change->parts = pack (table->book, change->file);
  return change;
}

static void
read_file (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Previewing *self = data;
  CptBookPreview *preview = self->preview;
  g_autoptr (GBytes) bytes = cpt_file_read (self->file, cancellable, &preview->error);

  if (bytes != NULL)
    preview->table = cpt_book_table_parse (bytes, self->hints, self->currency, &preview->outline, cancellable,
                                           &preview->error);
  g_clear_pointer (&bytes, g_bytes_unref);
  if (preview->table != NULL)
    {
      preview->report = make_report (self, preview->table);
      if (self->account != NULL)
        preview->change = make_change (preview->table, preview->report);
      else
        preview->error = g_steal_pointer (&self->account_error);
    }
  g_task_return_boolean (task, TRUE);
}

static gpointer
compare (CptTxn *txn, gpointer data, GError **error)
{
  CptBookPreview *preview = data;

  if (cpt_books_change_work_out (preview->change, txn, error) &&
      cpt_books_change_check_open (preview->change, txn, error))
    cpt_books_change_report (preview->change, preview->report);
  return NULL;
}

static const CptDbJob compare_job = { CPT_DB_READ, compare };

/* @task: (transfer full) */
static void
end (GTask *task)
{
  Previewing *self = g_task_get_task_data (task);

  g_task_return_pointer (task, g_steal_pointer (&self->preview), (GDestroyNotify) cpt_book_preview_unref);
  g_object_unref (task);
}

static void
compared_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  CptBookPreview *preview = ((Previewing *) g_task_get_task_data (task))->preview;

  if (cpt_db_finish_empty_job (&compare_job, result, &preview->error) && preview->change->warning != NULL)
    g_ptr_array_add (preview->table->warnings, g_strdup (preview->change->warning));
  end (task);
}

static void
read_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  CptBookPreview *preview = ((Previewing *) g_task_get_task_data (task))->preview;

  if (preview->error != NULL)
    end (task);
  else
    cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &compare_job, preview,
                      g_task_get_cancellable (task), compared_cb, task);
}

/* An account that is no IBAN must be the library's. */
static void
find_account (Previewing *self, GListModel *listed)
{
  g_autoptr (GPtrArray) accounts = cpt_record_list_to_array (listed);
  g_autofree char *compact = cpt_text_compact (cpt_record_get_text (self->hints, "account"), "-");
  g_autofree char *typed = g_ascii_strup (compact, -1), *identity = cpt_iban_identify (typed);
  guint n_found = 0;

  for (guint i = 0; i < accounts->len; i++)
    {
      const char *number = cpt_record_get_text (accounts->pdata[i], "account");
      g_autofree char *own = number != NULL ? cpt_iban_identify (number) : NULL;

      if (own == NULL || g_ascii_strcasecmp (own, identity) != 0)
        continue;
      cpt_text_replace (&self->account, number);
      g_strlcpy (self->currency,
                 n_found++ == 0 ? cpt_record_get_text (accounts->pdata[i], "currency") : "EUR",
                 sizeof self->currency);
    }
  if (*typed == '\0')
    cpt_fail (&self->account_error, CPT_ERROR_USAGE, _ ("Choose the account that these entries belong to."));
  else if (self->account == NULL)
    self->account = cpt_iban_parse (typed, &self->account_error);
  cpt_error_set_detail (self->account_error, CPT_DETAIL_FIELD, "account");
}

static void
listed_cb (GObject *library, GAsyncResult *result, gpointer task)
{
  Previewing *self = g_task_get_task_data (task);
  g_autoptr (GListModel) accounts = cpt_library_list_accounts_finish (result, &self->preview->error);

  if (accounts == NULL)
    {
      end (task);
      return;
    }

  /* A task of its own, since the last reference may go on its thread, where a desk must not end. */
  g_autoptr (GTask) reading = g_task_new (NULL, g_task_get_cancellable (task), read_cb, task);
  find_account (self, accounts);
  g_task_set_task_data (reading, self, NULL);
  g_task_run_in_thread (reading, read_file);
}

void
cpt_books_preview_async (CptDesk *desk, GFile *file, CptBookHints *hints, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Previewing *self = g_new (Previewing, 1);

  *self = (Previewing){ g_object_ref (file), cpt_record_copy (hints), g_atomic_rc_box_new0 (CptBookPreview),
                        .currency = "EUR" };
  cpt_table_outline_init (&self->preview->outline);
  g_task_set_source_tag (task, cpt_books_preview_async);
  g_task_set_task_data (task, self, previewing_free);
  cpt_library_list_accounts_async (cpt_desk_get_library (desk), cancellable, listed_cb, task);
}

CptBookPreview *
cpt_books_preview_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_books_preview_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
