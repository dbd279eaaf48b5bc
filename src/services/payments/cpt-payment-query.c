#include "services/payments/cpt-payment-query.h"

#include "core/cpt-text.h"
#include "services/payments/cpt-stored-payments.h"

struct _CptPaymentQuery
{
  GObject parent_instance;
  CptPaymentFilter filter;
  GStringChunk *texts;
  GStrv ibans;
  GStrv contacts;
};

G_DEFINE_FINAL_TYPE (CptPaymentQuery, cpt_payment_query, G_TYPE_OBJECT)

/* An amount is kept with a dot, however it is typed. */
static char *
read_text (const char *text)
{
  CptMoney amount;

  if (cpt_text_is_empty (text))
    return NULL;
  return g_regex_match_simple ("[,.€]", text, 0, 0) && cpt_money_parse (text, "EUR", &amount, NULL)
             ? cpt_money_to_decimal (&amount)
             : g_strdup (text);
}

CptPaymentQuery *
cpt_payment_query_new (const CptPaymentFilter *filter)
{
  CptPaymentQuery *self = g_object_new (CPT_TYPE_PAYMENT_QUERY, NULL);
  CptPaymentFilter *own = &self->filter;
  const char **texts[] = { &own->status, &own->direction, &own->user_id, &own->text };
  g_autofree char *text = filter != NULL ? read_text (filter->text) : NULL;

  if (filter != NULL)
    *own = *filter;
  own->text = text;
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    if (*texts[i] != NULL)
      *texts[i] = g_string_chunk_insert (self->texts, *texts[i]);
  self->ibans = g_strdupv ((GStrv) own->ibans);
  self->contacts = g_strdupv ((GStrv) own->contacts);
  own->ibans = (const char *const *) self->ibans;
  own->contacts = (const char *const *) self->contacts;
  return self;
}

gboolean
cpt_payment_query_read (CptPaymentQuery *self, CptTxn *txn, guint limit, char **cursor, GListStore *payments,
                        GError **error)
{
  g_autoptr (GPtrArray) rows = cpt_payment_table_list (txn, &self->filter, limit, cursor, error);

  for (guint i = 0; rows != NULL && i < rows->len; i++)
    {
      g_autoptr (CptPayment) payment = cpt_stored_payments_restore (rows->pdata[i]);

      g_list_store_append (payments, payment);
    }
  return rows != NULL;
}

static void
cpt_payment_query_finalize (GObject *object)
{
  CptPaymentQuery *self = CPT_PAYMENT_QUERY (object);

  g_string_chunk_free (self->texts);
  g_strfreev (self->ibans);
  g_strfreev (self->contacts);
  G_OBJECT_CLASS (cpt_payment_query_parent_class)->finalize (object);
}

static void
cpt_payment_query_class_init (CptPaymentQueryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_payment_query_finalize;
}

static void
cpt_payment_query_init (CptPaymentQuery *self)
{
  self->texts = g_string_chunk_new (64);
}
