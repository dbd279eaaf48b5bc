#include "services/payments/cpt-payment-news.h"

#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-stored-payments.h"
#include "store/shared/cpt-payment-table-news.h"

G_DECLARE_FINAL_TYPE (CptPaymentNews, cpt_payment_news, CPT, PAYMENT_NEWS, GObject)

struct _CptPaymentNews
{
  GObject parent_instance;
  CptDesk *desk;
  char *revision;      /* (nullable): of the last look that ended well */
  char *next_revision; /* (nullable): the job's own while it runs */
  GHashTable *told;    /* by id: what this process has announced since that look */
  gboolean is_looking;
  gboolean looks_again;
};

G_DEFINE_FINAL_TYPE (CptPaymentNews, cpt_payment_news, G_TYPE_OBJECT)

static void look (CptPaymentNews *self);

static gpointer
read_changed (CptTxn *txn, gpointer revision, GError **error)
{
  g_autoptr (GPtrArray) rows = cpt_payment_table_list_changed (txn, revision, error);
  GPtrArray *payments = rows != NULL ? g_ptr_array_new_full (rows->len, g_object_unref) : NULL;

  for (guint i = 0; rows != NULL && i < rows->len; i++)
    g_ptr_array_add (payments, cpt_stored_payments_restore (rows->pdata[i]));
  return payments;
}

static const CptDbJob reading = { CPT_DB_READ, read_changed, NULL, (GDestroyNotify) g_ptr_array_unref };

static void
tell (CptPaymentNews *self, GPtrArray *payments)
{
  for (guint i = 0; i < payments->len; i++)
    if (!cpt_record_equal (payments->pdata[i],
                           g_hash_table_lookup (self->told, cpt_record_get_text (payments->pdata[i], "id"))))
      g_signal_emit_by_name (cpt_followed_payments_get (self->desk), "changed", payments->pdata[i], NULL);
  g_hash_table_remove_all (self->told);
}

static void
read_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptPaymentNews) self = user_data;
  g_autoptr (GPtrArray) payments = cpt_db_finish_job (&reading, result, NULL);

  if (g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    return;
  if (payments != NULL)
    {
      cpt_text_replace (&self->revision, self->next_revision);
      tell (self, payments);
    }
  self->is_looking = FALSE;
  if (self->looks_again)
    look (self);
}

static void
look (CptPaymentNews *self)
{
  self->looks_again = self->is_looking;
  if (self->is_looking)
    return;
  self->is_looking = TRUE;
  cpt_text_replace (&self->next_revision, self->revision);
  cpt_db_run_async (cpt_desk_get_shared_db (self->desk), &reading, &self->next_revision,
                    cpt_desk_get_cancellable (self->desk), read_cb, g_object_ref (self));
}

static void
remember_cb (CptPaymentNews *self, CptPayment *payment)
{
  g_hash_table_insert (self->told, g_strdup (cpt_record_get_text (payment, "id")), cpt_record_copy (payment));
}

static gpointer
make_news (CptDesk *desk)
{
  CptPaymentNews *self = g_object_new (cpt_payment_news_get_type (), NULL);

  self->desk = g_object_ref (desk);
  g_signal_connect_object (cpt_followed_payments_get (desk), "changed", G_CALLBACK (remember_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "followed", G_CALLBACK (look), self);
  look (self);
  return self;
}

void
cpt_payment_news_follow (CptDesk *desk)
{
  if (cpt_desk_get_team (desk) != NULL)
    cpt_desk_get_part (desk, make_news);
}

static void
cpt_payment_news_finalize (GObject *object)
{
  CptPaymentNews *self = CPT_PAYMENT_NEWS (object);

  g_hash_table_unref (self->told);
  g_free (self->revision);
  g_free (self->next_revision);
  g_object_unref (self->desk);
  G_OBJECT_CLASS (cpt_payment_news_parent_class)->finalize (object);
}

static void
cpt_payment_news_class_init (CptPaymentNewsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_payment_news_finalize;
}

static void
cpt_payment_news_init (CptPaymentNews *self)
{
  self->told = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
}
