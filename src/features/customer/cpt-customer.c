#include "features/customer/cpt-customer.h"

#include "core/cpt-iban.h"
#include "desk/cpt-team.h"
#include "features/cases/cpt-cases.h"
#include "features/customer/cpt-customer-sources.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/statements/cpt-library-files.h"

#define DEPTH_STEP 30

typedef struct
{
  CptCustomer *customer;
  GCancellable *cancellable; /* (nullable): NULL until the part is asked for */
  gboolean is_loading;
  gboolean is_stale; /* it changed while it was loading */
  GListModel *items;
  GError *error;
} Part;

struct _CptCustomer
{
  GObject parent_instance;
  CptDesk *desk;
  CptUser *user;
  GStrv ibans;
  guint depth;
  Part parts[CPT_N_CUSTOMER_PARTS];
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptCustomer, cpt_customer, G_TYPE_OBJECT)

gboolean
cpt_customer_owns_iban (CptCustomer *self, gpointer record, const char *name)
{
  g_autofree char *iban =
      cpt_record_has (record, name) ? cpt_iban_parse (cpt_record_get_text (record, name), NULL) : NULL;

  return iban != NULL && g_strv_contains (cpt_customer_get_ibans (self), iban);
}

static gboolean
have_same_items (GListModel *a, GListModel *b)
{
  gboolean is_same = a != NULL && b != NULL && g_list_model_get_n_items (a) == g_list_model_get_n_items (b);

  for (guint i = 0; is_same && i < g_list_model_get_n_items (a); i++)
    {
      g_autoptr (CptRecord) first = g_list_model_get_item (a, i);
      g_autoptr (CptRecord) second = g_list_model_get_item (b, i);

      is_same = G_OBJECT_TYPE (first) == G_OBJECT_TYPE (second) && cpt_record_equal (first, second);
    }
  return is_same;
}

/* A read is a GTask whose cancellable is the part's, so this touches @user_data only while it lives. */
static void
loaded_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  Part *part = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) items = g_task_propagate_pointer (G_TASK (result), &error);

  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;

  CptCustomer *self = part->customer;
  CptCustomerPart id = part - self->parts;
  part->is_loading = FALSE;
  if (part->is_stale)
    cpt_customer_reload (self, id);
  if (have_same_items (items, part->items))
    return;
  g_set_object (&part->items, items);
  g_clear_error (&part->error);
  part->error = g_steal_pointer (&error);
  if (id == CPT_CUSTOMER_PAYMENTS || id == CPT_CUSTOMER_ACCOUNTS || id == CPT_CUSTOMER_LINK)
    cpt_customer_reload (self, CPT_CUSTOMER_JOURNAL);
  if (id == CPT_CUSTOMER_LINK)
    {
      g_clear_object (&self->parts[CPT_CUSTOMER_HOLDER].items);
      g_clear_error (&self->parts[CPT_CUSTOMER_HOLDER].error);
      cpt_customer_reload (self, CPT_CUSTOMER_HOLDER);
    }
  g_signal_emit (self, changed_signal, 0, id);
}

static void
stop (Part *part)
{
  g_cancellable_cancel (part->cancellable);
  g_clear_object (&part->cancellable);
}

static void
start (CptCustomer *self, CptCustomerPart id)
{
  Part *part = &self->parts[id];

  stop (part);
  part->cancellable = g_cancellable_new ();
  part->is_loading = TRUE;
  part->is_stale = FALSE;

  g_autoptr (GTask) task = g_task_new (self->desk, part->cancellable, loaded_cb, part);
  cpt_customer_read_part (self, id, task);
}

void
cpt_customer_load (CptCustomer *self, CptCustomerPart part)
{
  if (self->parts[part].cancellable == NULL)
    start (self, part);
}

void
cpt_customer_reload (CptCustomer *self, CptCustomerPart part)
{
  if (self->parts[part].cancellable != NULL &&
      !g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    start (self, part);
}

void
cpt_customer_deepen (CptCustomer *self)
{
  self->depth += DEPTH_STEP;
  cpt_customer_reload (self, CPT_CUSTOMER_MOVEMENTS);
  cpt_customer_reload (self, CPT_CUSTOMER_JOURNAL);
}

void
cpt_customer_lift_depth (CptCustomer *self)
{
  self->depth = G_MAXINT;
}

guint
cpt_customer_get_depth (CptCustomer *self)
{
  return self->depth;
}

CptDesk *
cpt_customer_get_desk (CptCustomer *self)
{
  return self->desk;
}

CptUser *
cpt_customer_get_user (CptCustomer *self)
{
  return self->user;
}

const char *const *
cpt_customer_get_ibans (CptCustomer *self)
{
  return (const char *const *) self->ibans;
}

gboolean
cpt_customer_is_loading (CptCustomer *self, CptCustomerPart part)
{
  return self->parts[part].is_loading;
}

GListModel *
cpt_customer_get_items (CptCustomer *self, CptCustomerPart part)
{
  return self->parts[part].items;
}

const GError *
cpt_customer_get_error (CptCustomer *self, CptCustomerPart part)
{
  return self->parts[part].error;
}

/* A busy team's news would cancel each load before it ended. */
static void
catch_up (CptCustomer *self, CptCustomerPart part)
{
  if (cpt_desk_get_team (self->desk) != NULL && self->parts[part].is_loading)
    self->parts[part].is_stale = TRUE;
  else
    cpt_customer_reload (self, part);
}

static void
payment_changed_cb (CptCustomer *self)
{
  catch_up (self, CPT_CUSTOMER_PAYMENTS);
}

static void
notes_changed_cb (CptCustomer *self)
{
  catch_up (self, CPT_CUSTOMER_NOTES);
}

static void
cases_changed_cb (CptCustomer *self)
{
  catch_up (self, CPT_CUSTOMER_CASES);
}

static void
links_changed_cb (CptCustomer *self)
{
  catch_up (self, CPT_CUSTOMER_LINK);
}

static void
missed_cb (CptCustomer *self)
{
  catch_up (self, CPT_CUSTOMER_PAYMENTS);
  catch_up (self, CPT_CUSTOMER_JOURNAL);
}

static void
library_changed_cb (CptCustomer *self)
{
  cpt_customer_reload (self, CPT_CUSTOMER_MOVEMENTS);
}

/* The service is not asked again by every desk for a colleague's change to someone else's account. */
static gboolean
may_concern_accounts (CptCustomer *self, CptJournalEntry *entry)
{
  GListModel *accounts = self->parts[CPT_CUSTOMER_ACCOUNTS].items;
  gboolean concerns = cpt_desk_is_own_entry (self->desk, entry) || !cpt_record_has (entry, "customer") ||
                      g_ascii_strcasecmp (cpt_record_get_text (entry, "customer"),
                                          cpt_record_get_text (self->user, "id")) == 0;

  for (guint i = 0; !concerns && accounts != NULL && i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptRecord) account = g_list_model_get_item (accounts, i);

      concerns = cpt_record_is (entry, "target", cpt_record_get_text (account, "id"));
    }
  return concerns;
}

static void
journal_changed_cb (CptCustomer *self, CptJournalEntry *entry)
{
  catch_up (self, CPT_CUSTOMER_JOURNAL);
  if (cpt_record_is (entry, "service", "accounts") &&
      cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_DONE && may_concern_accounts (self, entry))
    catch_up (self, CPT_CUSTOMER_ACCOUNTS);
}

CptCustomer *
cpt_customer_new (CptDesk *desk, CptUser *user)
{
  CptCustomer *self = g_object_new (CPT_TYPE_CUSTOMER, NULL);

  self->desk = g_object_ref (desk);
  self->user = cpt_record_copy (user);
  self->ibans = cpt_user_dup_ibans (user);
  g_signal_connect_object (cpt_followed_payments_get (desk), "changed", G_CALLBACK (payment_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_followed_payments_get (desk), "named", G_CALLBACK (payment_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_library (desk), "changed", G_CALLBACK (library_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (journal_changed_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "notes", G_CALLBACK (notes_changed_cb), self);
  cpt_cases_follow (desk, G_CALLBACK (cases_changed_cb), self);
  cpt_desk_follow_news (desk, "links", G_CALLBACK (links_changed_cb), self);
  cpt_desk_follow_news (desk, "missed", G_CALLBACK (missed_cb), self);
  return self;
}

CptCustomer *
cpt_customer_new_ahead (CptDesk *desk, const char *user_id)
{
  g_autoptr (CptUser) user = g_object_new (CPT_TYPE_USER, "app-user-id", user_id, NULL);
  CptCustomer *self = cpt_customer_new (desk, user);

  cpt_customer_load (self, CPT_CUSTOMER_ACCOUNTS);
  cpt_customer_load (self, CPT_CUSTOMER_BANK_ACCOUNTS);
  return self;
}

gboolean
cpt_customer_complete (CptCustomer *self, CptUser *user)
{
  if (!cpt_record_field_equal (self->user, user, "id"))
    return FALSE;
  cpt_record_update (self->user, user);
  g_strfreev (self->ibans);
  self->ibans = cpt_user_dup_ibans (user);
  return TRUE;
}

static void
cpt_customer_finalize (GObject *object)
{
  CptCustomer *self = CPT_CUSTOMER (object);

  for (Part *part = self->parts; part < self->parts + CPT_N_CUSTOMER_PARTS; part++)
    {
      stop (part);
      g_clear_object (&part->items);
      g_clear_error (&part->error);
    }
  g_strfreev (self->ibans);
  g_object_unref (self->user);
  g_object_unref (self->desk);
  G_OBJECT_CLASS (cpt_customer_parent_class)->finalize (object);
}

static void
cpt_customer_class_init (CptCustomerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_customer_finalize;
  changed_signal = g_signal_new ("changed", CPT_TYPE_CUSTOMER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
cpt_customer_init (CptCustomer *self)
{
  self->depth = DEPTH_STEP;
  for (guint i = 0; i < CPT_N_CUSTOMER_PARTS; i++)
    self->parts[i].customer = self;
}
